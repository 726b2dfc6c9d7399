import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { hasBetterSqlite3 } from '@prisma-traits/testing/database'
import { buildSync } from 'esbuild'
import { run } from './run.ts'
import { Skip } from './steps.ts'
import { generate, patch, runTests, testBed } from './test-bed.ts'
import { writeFiles } from './workspace.ts'

interface Combination {
  /** A version range. The default is the latest 7. */
  readonly prisma?: string
  readonly node?: string
  /** Made to the copy of the demo before its client is generated. */
  readonly changes?: readonly ((bed: string) => void)[]
  readonly isBundled?: boolean
}

const TESTS = ['story', 'rules', 'http']
const SCHEMA = 'apps/demo/prisma/schema.prisma'
const CLIENT = 'apps/demo/src/client.ts'
const TRAITS = 'apps/demo/src/tracker/traits.ts'
const OPEN = 'apps/demo/src/open-demo.ts'

const setting = (line: string) => (bed: string) => patch(bed, SCHEMA, /^/, `//! ${line}\n`)

function oldGenerator(bed: string): void {
  const generator = /"prisma-client"([\s\S]*?)' {2}moduleFormat[\s\S]*?"ts"',/
  patch(bed, 'tools/testing/bin/schema-for.mjs', generator, '"prisma-client-js"$1')
  patch(bed, CLIENT, /(\{provider\}\/client\/)client\.ts/, '$1index.js')
}

function betterSqlite3(bed: string): void {
  if (!hasBetterSqlite3) throw new Skip('better-sqlite3 is not built in the workspace.')
  patch(bed, CLIENT, "adapter-libsql')).PrismaLibSql", "adapter-better-sqlite3')).PrismaBetterSqlite3")
  // The demo makes its tables with libSQL, which closes late and would then remove the other library's log.
  patch(bed, 'apps/demo/src/databases.ts', 'journal_mode = WAL', 'journal_mode = DELETE')
  const source = "url.startsWith('file:') ? new Database(url.slice('file:'.length)) : url"
  patch(bed, TRAITS, 'archive({ source: url,', `archive({ source: ${source},`)
  patch(bed, TRAITS, /^/, "import Database from 'better-sqlite3'\n")
}

function emulatedRelations(bed: string): void {
  setting('relationMode = "prisma"')(bed)
  // In this mode Prisma allows no self relation to cascade.
  patch(bed, SCHEMA, /("SubProjects", .*onDelete: )Cascade/, '$1Restrict, onUpdate: Restrict')
  // Nor does it refuse a foreign key that points at no row.
  patch(bed, 'apps/demo/test/http.test.ts', /^.*'00000000-.*409.*\n/m, '')
}

/** Has the traits extend a client of their own, so that the tests still see what is stored. */
function withSecondClient(bed: string, options: string, chain: string): void {
  patch(bed, CLIENT, 'provider: Provider, url: string', '$&, options = {}')
  patch(bed, CLIENT, 'new PrismaClient({', '$&...options,')
  const second = `const second = await createPlainClient(provider, databases.url, ${options})`
  patch(bed, OPEN, /const prisma = withTraits\(plain, (.*)\)\n/, `${second}\nconst prisma = ${chain}\n`)
  patch(bed, OPEN, 'plain.$disconnect()', 'Promise.all([$&, second.$disconnect()])')
}

function globalOmit(bed: string): void {
  const columns = '{ deletedAt: true, createdAt: true, updatedAt: true }'
  const omit = ['project', 'task', 'timesheet', 'tag'].map((model) => `${model}: ${columns}`)
  withSecondClient(bed, `{ omit: { ${omit} } }`, 'withTraits(second, $1)')
}

function replicas(bed: string): void {
  withSecondClient(bed, '{}', 'withTraits(second, $1).$extends(readReplicas({ replicas: [plain] }))')
  patch(bed, OPEN, /^/, "import { readReplicas } from '@prisma/extension-read-replicas'\n")
}

/** Settings that do not touch each other share a run. */
export const COMBINATIONS: Readonly<Record<string, Combination>> = {
  'Prisma 7.0': { prisma: '7.0.0' },
  'Prisma 6.19': { prisma: '6.19' },
  'global omit': { changes: [globalOmit] },
  'Node 26, prisma-client-js, relationJoins': {
    node: '26',
    changes: [oldGenerator, setting('previewFeatures = ["relationJoins"]')],
  },
  'better-sqlite3, relationMode': { changes: [betterSqlite3, emulatedRelations] },
  'esbuild, read replicas': { changes: [replicas], isBundled: true },
}

function nodeBinary(scratch: string, version: string): string {
  const folder = join(scratch, `node-${version}`)
  writeFiles(folder, { 'package.json': { private: true, dependencies: { node: version } } })
  run(folder, ['npm', 'install', '--no-audit', '--no-fund'])
  return join(folder, 'node_modules/node/bin/node')
}

/** The demo, Prisma, the traits and the drivers in one minified file, which Node loads as it is. */
function bundle(bed: string): string[] {
  const demo = join(bed, 'apps/demo')
  buildSync({
    stdin: { contents: TESTS.map((name) => `import './test/${name}.test.ts'`).join('\n'), resolveDir: demo },
    outfile: join(demo, 'bundle/app.mjs'),
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    external: ['vitest', 'libsql'],
    // The drivers are CommonJS, and require Node's modules.
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  })
  cpSync(join(demo, 'src/web/style.css'), join(demo, 'bundle/style.css'))
  const test = "{ include: ['apps/demo/bundle/*.test.mjs'], testTimeout: 60_000, hookTimeout: 60_000"
  writeFiles(bed, {
    'apps/demo/bundle/app.test.mjs': "import './app.mjs'",
    'vitest.config.ts': `export default { test: ${test}, server: { deps: { external: [/app\\.mjs$/] } } } }`,
  })
  return []
}

export function testDemo(scratch: string, { prisma = '7', node, changes = [], isBundled }: Combination): string {
  const bed = testBed(scratch, prisma)
  for (const change of changes) change(bed)
  generate(bed, 'apps/demo')
  run(join(bed, 'apps/demo'), [join(bed, 'node_modules/.bin/tsx'), 'scripts/write-sql.ts'])
  const files = isBundled ? bundle(bed) : TESTS.map((name) => `apps/demo/test/${name}.test.ts`)
  for (const file of files) if (!existsSync(join(bed, file))) throw new Error(`There is no ${file}.`)
  return runTests(bed, files, node && nodeBinary(scratch, node))
}

/** The suites of core and soft delete, but for the schema reader's, which uses no client. */
export function testSuites(scratch: string, prisma: string): string {
  const bed = testBed(scratch, prisma)
  // These versions have no partial indexes.
  patch(bed, 'packages/soft-delete/test/schema.prisma', /^.*(partialIndexes|where: ).*$/gm, '')
  patch(bed, 'tools/testing/package.json', ' test/schema.prisma', '')
  for (const folder of ['tools/testing', 'packages/core', 'packages/soft-delete']) generate(bed, folder)
  // They have no nested transactions either, and PGlite's adapter needs a later one. Their libSQL is another copy of
  // SQLite than the fixture's, and in one process the two do not see each other's locks, so the archiver refuses.
  const withArchiver = 'on sqlite (generated|.*default has filled is live|the archiver takes|.*partly archived)'
  // On MySQL they have no savepoints, and put each `updateMany` in a transaction.
  const onMysql =
    'on mysql (five upserts|a refused create leaves|delete of a row with (no children|stamps)|a watched nested create of 500 tasks)'
  const names = `${onMysql}|a partial unique index|(in|for) nested transactions|in a batch in a transaction|cannot nest one|manager's ended tx|on PGlite|on libSQL, a write|${withArchiver}`
  const leftOut = ['--exclude=packages/core/test/schema/**', `--testNamePattern=^(?!.*(${names}))`]
  return runTests(bed, ['packages/core/', 'packages/soft-delete/', ...leftOut])
}
