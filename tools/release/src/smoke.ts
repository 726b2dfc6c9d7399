import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { assertPortable, COMPILER_OPTIONS, installApp, type Manager } from './app.ts'
import { attempt, run } from './run.ts'
import { fixture, installed, PACKAGES, PRISMA, TSC, writeFiles } from './workspace.ts'

export const SMOKE_DEPENDENCIES: Readonly<Record<string, string>> = installed(
  '@prisma/client',
  '@prisma/adapter-libsql',
  '@libsql/client',
  '@types/node',
)

/** Core is left out, since an app need not depend on it. */
export const TRAIT_PACKAGES: readonly string[] = [...PACKAGES.keys()].filter((folder) => folder !== 'core')

const FORMATS = { esm: 'module', cjs: 'commonjs' }
const hasProgram = (folder: string): boolean => PACKAGES.get(folder)?.exports['.'] !== undefined

export const ALL_PROGRAMS: readonly string[] = ['chain', ...TRAIT_PACKAGES.filter(hasProgram)]

interface Build {
  readonly tsc?: string
  readonly compilerOptions?: object
  /** What the names of our packages start with. */
  readonly prefix?: string
}

/** Compiles programs of fixtures/smoke in the app, as ESM and as CommonJS. */
export function compilePrograms(app: string, programs: readonly string[], build: Build = {}): void {
  const { tsc = TSC, compilerOptions, prefix = '@prisma-traits/' } = build
  const files: string[] = []
  for (const [format, type] of Object.entries(FORMATS)) {
    const folder = join(app, format)
    writeFiles(app, { [`${format}/package.json`]: { type }, [`out/${format}/package.json`]: { type } })
    if (!existsSync(join(folder, 'generated'))) {
      writeFiles(folder, { 'schema.prisma': fixture('smoke/schema.prisma').replace('"esm"', `"${format}"`) })
      run(folder, [PRISMA, 'generate'])
    }
    for (const name of ['support', ...programs]) {
      writeFiles(folder, { [`${name}.ts`]: fixture(`smoke/${name}.ts`).replaceAll('@prisma-traits/', prefix) })
      files.push(`${format}/${name}.ts`)
    }
  }
  writeFiles(app, { 'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, files } })
  run(app, [tsc])
  for (const file of files.map((name) => `out/${name.replace(/ts$/, 'd.ts')}`)) {
    if (existsSync(join(app, file))) assertPortable(app, file)
  }
}

export function runPrograms(app: string, programs: readonly string[]): void {
  for (const format of Object.keys(FORMATS)) {
    for (const name of programs) {
      // Without the flag, Node would let CommonJS load an ES module.
      const output = run(app, [process.execPath, '--no-experimental-require-module', `out/${format}/${name}.js`])
      assert.equal(output.trim(), 'done', `${format}/${name} did not run to its end.`)
    }
  }
}

/** Runs the commands of these packages. `prisma-archive` reads a database that a program left. */
export function runCommands(app: string, packages: readonly string[], prefix = '@prisma-traits/'): void {
  const command = (name: string): string => join(app, 'node_modules/.bin', name)
  if (packages.includes('check')) {
    writeFiles(app, { 'bare.prisma': 'model Bare {\n  id Int @id\n}\n' })
    assert.match(attempt(app, [command('prisma-traits-check'), 'bare.prisma']).output, /missing-marker/)
    run(app, [command('prisma-traits-check'), 'bare.prisma', '--fix'])
    assert.match(run(app, [command('prisma-traits-check'), 'bare.prisma', '--adopt']), /softDelete\(/)
    assert.match(readFileSync(join(app, 'bare.prisma'), 'utf8'), /deletedAt/)
  }
  if (packages.includes('triggers')) {
    writeFiles(app, { 'esm/client.ts': fixture('smoke/client.ts').replaceAll('@prisma-traits/', prefix) })
    const args = ['esm/client.ts', '--migrations', 'migrations']
    assert.match(run(app, [command('prisma-traits-triggers'), 'write', ...args]), /Wrote|already/)
    run(app, [command('prisma-traits-triggers'), 'check', ...args, '--only', 'migrations'])
  }
  if (packages.includes('archive')) {
    const data = readdirSync(app).find((name) => existsSync(join(app, name, 'archive.db')))
    const databases = ['--source', `file:${data}/live.db`, '--target', `file:${data}/archive.db`]
    const output = run(app, [command('prisma-archive'), 'status', '--table', 'Post', '--json', ...databases])
    assert.equal(JSON.parse(output).tables[0].archived, 1)
  }
}

/** One app for each manager, which each install empties of the packages before. */
function install(scratch: string, manager: Manager, packages: readonly string[]): string {
  return installApp(scratch, { name: `smoke-${manager}`, manager, packages, dependencies: SMOKE_DEPENDENCIES })
}

export function smokeEachAlone(scratch: string, manager: Manager): void {
  for (const folder of PACKAGES.keys()) {
    // These two need a client with another trait.
    const app = install(
      scratch,
      manager,
      folder === 'rest' || folder === 'triggers' ? [folder, 'soft-delete'] : [folder],
    )
    if (hasProgram(folder)) {
      compilePrograms(app, [folder])
      runPrograms(app, [folder])
    }
    runCommands(app, [folder])
  }
}

export function smokeAllTogether(scratch: string, manager: Manager): void {
  const app = install(scratch, manager, TRAIT_PACKAGES)
  compilePrograms(app, ['chain'])
  runPrograms(app, ['chain'])
  runCommands(app, TRAIT_PACKAGES)
}
