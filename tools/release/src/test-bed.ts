import assert from 'node:assert/strict'
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { hasBetterSqlite3 } from '@prisma-traits/testing/database'
import { installApp } from './app.ts'
import { attempt, run } from './run.ts'
import { copyRepository, installed, manifestOf, PACKAGES, ROOT } from './workspace.ts'

const PRISMA_PACKAGES = ['libsql', 'better-sqlite3', 'mariadb', 'pg']
  .map((adapter) => `@prisma/adapter-${adapter}`)
  .concat('@prisma/client', 'prisma')

const OTHERS = ['vitest', 'tsx', 'fast-check', '@libsql/client', 'mysql2', 'pg', 'hono', '@hono/node-server', 'zod']

/** A copy of the sources and tests, outside the checkout, with the packed packages and one version of Prisma. */
export function testBed(scratch: string, prisma: string, libraries?: Readonly<Record<string, string>>): string {
  const name = `prisma-${prisma}${libraries ? '-libraries' : ''}`
  const bed = join(scratch, name)
  // Again for each use, which undoes the last one's changes.
  copyRepository(bed, 'apps', 'packages', 'tools', 'vitest.config.ts', 'tsconfig.json')
  if (!existsSync(join(bed, 'node_modules'))) {
    const dependencies = {
      ...installed(...OTHERS),
      ...Object.fromEntries(PRISMA_PACKAGES.map((one) => [one, prisma])),
      // With pnpm, a client that prisma-client-js writes into the app cannot find this by itself.
      ...(prisma === '7' && {
        '@prisma/client-runtime-utils': prisma,
        ...installed('@prisma/extension-read-replicas'),
        // A native module, which a bundle has to leave outside.
        libsql: '0.5',
      }),
      ...built(),
      ...libraries,
      '@prisma-traits/testing': 'link:tools/testing',
    }
    installApp(scratch, {
      name,
      manager: 'pnpm',
      packages: [...PACKAGES.keys()],
      dependencies,
      // Older adapters bring another copy of SQLite, beside which the archiver refuses to run.
      overrides: { ...built(), ...installed('@libsql/client') },
      takesAnyPeer: libraries !== undefined,
    })
  }
  adaptToVersion(bed, prisma)
  return bed
}

/** Compiling better-sqlite3 takes minutes, so the workspace's build is used where there is one. */
function built(): Record<string, string> {
  if (!hasBetterSqlite3) return {}
  const adapter = realpathSync(join(ROOT, 'tools/testing/node_modules/@prisma/adapter-better-sqlite3/package.json'))
  return { 'better-sqlite3': `link:${dirname(createRequire(adapter).resolve('better-sqlite3/package.json'))}` }
}

function adaptToVersion(bed: string, prisma: string): void {
  if (prisma === '7') return
  // Older adapters take only this scheme.
  const mariadb = "new URL(String($2).replace('mysql:', 'mariadb:')).href"
  for (const file of ['apps/demo/src/client.ts', 'tools/testing/src/adapters.ts']) {
    patch(bed, file, /(PrismaMariaDb)\(([\w.]+)\)/, `$1(${mariadb})`)
    if (prisma.startsWith('6')) patch(bed, file, /(PrismaLib|PrismaBetter)Sql/g, '$1SQL')
  }
  if (!prisma.startsWith('6')) return
  patch(bed, 'tools/testing/bin/schema-for.mjs', '...generator,', `'engineType = "client"', $&`)
  patch(bed, 'tools/testing/bin/schema-for.mjs', '...datasource,', `'url = env("DATABASE_URL")', $&`)
}

/** Changes a file of the copy, or fails where there is nothing to change. */
export function patch(bed: string, file: string, from: string | RegExp, to: string): void {
  const before = readFileSync(join(bed, file), 'utf8')
  const after = before.replace(from, to)
  assert(after !== before, `${file} no longer has ${from}.`)
  writeFileSync(join(bed, file), after)
}

/** Runs the `generate` script of a package or app of the copy, on its own schemas or on others. */
export function generate(bed: string, folder: string, schemas?: readonly string[]): void {
  const [, script = '', ...own] = manifestOf(join(bed, folder)).scripts?.generate?.split(' ') ?? []
  run(join(bed, folder), [process.execPath, script, ...(schemas ?? own)])
}

/** Gives the versions in use and vitest's count, or throws with its report. */
export function runTests(bed: string, args: readonly string[], node: string = process.execPath): string {
  const { ok, output } = attempt(bed, [
    node,
    'node_modules/vitest/vitest.mjs',
    'run',
    '--reporter=dot',
    '--silent',
    '--maxWorkers=2',
    ...args,
  ])
  const prisma = manifestOf(join(bed, 'node_modules/@prisma/client')).version
  const versions = `Prisma ${prisma}, Node ${run(bed, [node, '--version']).trim()}`
  assert(ok, `${versions}\n${output}`)
  return [versions, ...(output.match(/Databases: .*|Tests +\d.*/g) ?? [])].join('; ')
}
