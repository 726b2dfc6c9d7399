import { readSchema } from '@prisma-traits/core'
import { createDatabase, createTableSql, providers } from '@prisma-traits/testing/database'
import { describe, expect, it, onTestFinished } from 'vitest'
import { fillSql, literalOf, REAL_SCHEMAS } from '../../../tools/testing/test/real-schemas.ts'
import { createArchiver } from '../src/index.ts'

const realSchemas = REAL_SCHEMAS.map(({ file, text }) => ({ name: file.split('/')[0], text }))
const ROOTS = { civitai: 'User', 'trigger-dev': 'Organization', permitconnect: 'activity', umami: 'User' }

describe.runIf(providers.includes('postgresql'))('the schemas of real apps, with every table filled', () => {
  if (realSchemas.length === 0) it.skip('need their copies beside the checkout')

  it.for(realSchemas)(
    '$name: one dry run clears the way for a root, which comes back whole',
    { timeout: 240_000 },
    async ({ name, text }) => {
      const [schema, source] = [readSchema(text), await createDatabase('postgresql')]
      const others = [await createDatabase('sqlite')]
      onTestFinished(() => Promise.all([source, ...others].map((database) => database.drop())))
      const root = schema.models.get(ROOTS[name])
      const marker = [...root.fields.values()].find(({ column }) => /^deleted_?at$/i.test(column))
      const key = root.fields.get(root.identity.fields[0])
      await source.execute(['CREATE EXTENSION citext', ...createTableSql(schema, 'postgresql')].join(';'))
      await source.execute(`SET session_replication_role = replica; ${fillSql(schema).join(';')}; RESET session_replication_role;
      UPDATE "${root.table}" SET "${marker.column}" = '2021-01-01' WHERE "${key.column}" = ${literalOf(key, 1)}`)
      const tables = await source.query(
        "SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname !~ '^(pg_|information)'",
      )
      const everything = () =>
        source.query(
          `${tables.map(({ name }, i) => `SELECT ${i} AS place, t::text AS row FROM ${name} t`).join(' UNION ALL ')} ORDER BY 1, 2`,
        )
      const before = await everything()
      expect(before).toHaveLength(2 * tables.length)

      for (const target of [`${source.url}?schema=cold`, ...others.map(({ url }) => url)]) {
        const archiver = createArchiver({ source: source.url, target, schema: text })
        onTestFinished(() => archiver.close())
        const { count, blockers } = await archiver.move({ table: root.name, dryRun: true })
        expect([count, blockers.filter(({ rule }) => !rule)]).toEqual([0, []])
        const relations = Object.fromEntries(blockers.map(({ relation, rule }) => [relation, rule]))
        const moved = await archiver.move({ table: root.name, relations })
        expect(moved).toMatchObject({ count: 1, skipped: [] })
        expect(await everything()).toHaveLength(
          before.length - Object.values(moved.byTable).reduce((sum, rows) => sum + rows),
        )
        const { byTable, links } = moved
        expect(await archiver.restore({ table: root.name, where: {} })).toMatchObject({
          byTable,
          ...(links && { links }),
          skipped: [],
          warnings: [],
        })
        expect(await everything()).toEqual(before)
      }
    },
  )
})
