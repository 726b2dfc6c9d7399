import assert from 'node:assert/strict'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { assertPortable, COMPILER_OPTIONS, installApp } from './app.ts'
import { run } from './run.ts'
import { TRAIT_PACKAGES } from './smoke.ts'
import { fixture, installed, PRISMA, TSC, writeFiles } from './workspace.ts'

type Client = 'plain' | 'empty' | 'chain'

interface Cost {
  readonly instantiations: number
  readonly checking: number
  /** Seconds with parsing and binding, as a user waits for them. */
  readonly total: number
}

const CPU_CLOCK = new URL('../fixtures/cpu-clock.mjs', import.meta.url)

/** About a tenth above what the chain takes on the generated schema, with the workspace's TypeScript and Prisma. */
const INSTANTIATION_BUDGET = 155_000

/** A pnpm app that depends on the traits but not on core, with a client for the schema. */
export function typesApp(scratch: string, name: string, schema: string): string {
  if (existsSync(join(scratch, name, 'generated'))) return join(scratch, name)
  const dependencies = installed('@prisma/client', '@types/node')
  const app = installApp(scratch, { name, manager: 'pnpm', packages: TRAIT_PACKAGES, dependencies })
  writeFiles(app, {
    'schema.prisma': schema,
    'queries.ts': fixture('types/queries.ts'),
    'methods.ts': fixture('types/methods.ts'),
  })
  run(app, [PRISMA, 'generate'])
  return app
}

function compile(app: string, client: Client, files: readonly string[], options: object, tsc = TSC): Cost {
  writeFiles(app, {
    'client.ts': fixture(`types/${client}.ts`),
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, ...options }, files },
  })
  const output = run(app, [tsc, '--extendedDiagnostics'], { NODE_OPTIONS: `--import=${CPU_CLOCK}` })
  const figure = (label: string): number => {
    const [, value] = new RegExp(`^${label}: +([\\d.]+)`, 'm').exec(output) ?? assert.fail(`No ${label} in:\n${output}`)
    return Number(value)
  }
  return { instantiations: figure('Instantiations'), checking: figure('Check time'), total: figure('Total time') }
}

const ALL_FILES = ['queries.ts', 'methods.ts']
const CHECK_ONLY = { noEmit: true, declaration: false }

export function checkBudget(app: string): string {
  const { instantiations } = compile(app, 'chain', ALL_FILES, CHECK_ONLY)
  const remark = `${instantiations} instantiations, of a budget of ${INSTANTIATION_BUDGET}`
  assert(instantiations <= INSTANTIATION_BUDGET, remark)
  return remark
}

export function checkDeclaration(app: string, tsc = TSC): string {
  compile(app, 'chain', ALL_FILES, { emitDeclarationOnly: true }, tsc)
  assertPortable(app, 'out/client.d.ts')
  return `The chain's declaration is ${Math.round(statSync(join(app, 'out/client.d.ts')).size / 1000)} kB.`
}

/** The same queries on each client, in turns. The fastest round counts. */
export function compareCheckTimes(app: string): string {
  const clients: Client[] = ['plain', 'empty', 'chain']
  const rounds = Array.from({ length: 3 }, () =>
    clients.map((client) => compile(app, client, ['queries.ts'], CHECK_ONLY)),
  )
  const time = (index: number, kind: 'checking' | 'total'): string => {
    const [own = 0, plain = 0] = [index, 0].map((at) => Math.min(...rounds.map((round) => (round[at] as Cost)[kind])))
    return `${kind} ${own} s (${(own / plain).toFixed(2)} times)`
  }
  const line = (client: Client, index: number): string =>
    `${client}: ${time(index, 'checking')}, ${time(index, 'total')}, ${rounds[0]?.[index]?.instantiations} instantiations`
  return clients.map(line).join('\n')
}
