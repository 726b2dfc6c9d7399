import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { quote } from '@prisma-traits/testing'
import { expect, onTestFinished, test } from 'vitest'
import { run } from '../src/cli/run.ts'
import { suite } from './support.ts'

const path = (relative) => JSON.stringify(fileURLToPath(new URL(relative, import.meta.url)))

suite('the command', ({ db, client }) => {
  /** An app with no triggers yet. Its module is TypeScript, and uses the built packages. */
  async function app() {
    for (const statement of (await client().$triggerSql()).down) await db.execute(statement)
    const cwd = mkdtempSync(fileURLToPath(new URL('../generated/app-', import.meta.url)))
    onTestFinished(() => rmSync(cwd, { recursive: true }))
    cpSync(new URL(`../generated/${db.provider}/schema.prisma`, import.meta.url), join(cwd, 'prisma/schema.prisma'))
    const source = (options) => `
      import { softDelete } from ${path('../../soft-delete/dist/index.mjs')}
      import { triggers } from ${path('../dist/index.mjs')}
      const base: any = globalThis.commandTestClient
      export const prisma = base.$extends(softDelete(${options})).$extends(triggers())
      export default prisma`
    writeFileSync(join(cwd, 'db.ts'), source('{}'))
    writeFileSync(join(cwd, 'fewer.ts'), source("{ only: ['org'] }"))
    globalThis.commandTestClient = db.connect({ poolSize: 1 })
    const folder = join(cwd, 'prisma/migrations')
    const applied = new Set()
    async function migrate() {
      for (const name of readdirSync(folder).sort())
        if (applied.size < applied.add(name).size)
          await db.execute(readFileSync(join(folder, name, 'migration.sql'), 'utf8'))
    }
    return { folder, migrate, command: (...args) => run(args, cwd) }
  }

  test('writes a migration when the rules change and only then, and checks with an exit code', async () => {
    const { command, migrate, folder } = await app()
    expect(await command('check', 'db.ts', '--only', 'migrations')).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('No migration'),
    })
    for (const [file, count] of [
      ['db.ts', 1],
      ['fewer.ts#prisma', 2],
    ]) {
      for (const _ of [1, 2]) expect(await command('write', file)).toMatchObject({ exitCode: 0 })
      expect(readdirSync(folder)).toHaveLength(count)
      expect(await command('check', file, '--only', 'migrations')).toMatchObject({ exitCode: 0 })
      expect(await command('check', file)).toMatchObject({
        exitCode: 1,
        stdout: expect.stringContaining('the database: prisma_traits_v1_'),
      })
      await migrate()
      expect(await command('check', file)).toMatchObject({ exitCode: 0 })
    }
  })

  test.runIf(db.provider === 'sqlite').each([
    ['Card', 3],
    ['Org', 4],
  ])("notices Migrate's rebuild of %s, and makes way for it", async (table, count) => {
    const { command, migrate, folder } = await app()
    await command('write', 'db.ts')
    await migrate()
    const [{ sql }] = await db.query(`SELECT sql FROM sqlite_master WHERE name = '${table}'`)
    mkdirSync(join(folder, '29990101000000_rebuild'))
    writeFileSync(
      join(folder, '29990101000000_rebuild/migration.sql'),
      [
        'PRAGMA foreign_keys=OFF',
        sql.replace(`"${table}"`, `"new_${table}"`),
        `INSERT INTO "new_${table}" SELECT * FROM "${table}"`,
        `DROP TABLE "${table}"`,
        `ALTER TABLE "new_${table}" RENAME TO "${table}"`,
        'PRAGMA foreign_keys=ON;',
      ].join(';\r\n'),
    )
    expect(await command('check', 'db.ts')).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('_rebuild drops a table'),
    })
    await command('write', 'db.ts')
    await migrate()
    expect([readdirSync(folder).length, await command('check', 'db.ts')]).toMatchObject([count, { exitCode: 0 }])
  })

  test('drops the triggers before a migration that takes a column from under them', async () => {
    const { command, folder } = await app()
    await command('write', 'db.ts')
    mkdirSync(join(folder, '29990101000000_drop'))
    const sql = `ALTER TABLE ${quote(db.provider, 'User')} DROP COLUMN ${quote(db.provider, 'is_deleted')};`
    writeFileSync(join(folder, '29990101000000_drop/migration.sql'), sql)
    await command('write', 'fewer.ts')
    expect(readdirSync(folder).sort().slice(1, 3)).toEqual([
      expect.stringContaining('_then_drop_'),
      '29990101000000_drop',
    ])
  })

  test.each([
    [['check'], 'and then the module'],
    [['write', 'none.ts'], 'There is no file none.ts'],
    [['write', 'db.ts#other'], 'no client with triggers() as other'],
    [['write', 'db.ts', '--only', 'database'], '--only is for check'],
  ])('%j cannot run', async (args, text) => {
    expect(await (await app()).command(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(text) })
  })
})
