import { readFileSync } from 'node:fs'
import { readSchema } from '@prisma-traits/core'
import { expect, test } from 'vitest'
import type { Prisma, PrismaClient } from '../generated/sqlite/client/client.ts'
import { createTableSql, describeDatabases } from '../src/index.ts'
import { migrateSql } from './migrate-sql.ts'
import { REAL_SCHEMAS } from './real-schemas.ts'

/** Statements without their comments, layout and order. */
function normalize(script: string): string[] {
  const statements = script.replace(/^--.*$/gm, '').split(/;$/m)
  return statements
    .map((sql) =>
      sql
        .replace(/\s+/g, ' ')
        .replace(/ ?([(),]) ?/g, '$1')
        .trim(),
    )
    .filter(Boolean)
    .sort()
}

const generated = new URL('../generated/', import.meta.url)

describeDatabases<PrismaClient, typeof Prisma>('the tables', generated, (db) => {
  const schema = readFileSync(new URL(`${db.provider}/schema.prisma`, generated), 'utf8')
  const user = (email: string) => db.prisma.user.create({ data: { email } })

  test.skipIf(db.provider === 'mysql').each([
    ['with foreign keys', schema],
    [
      'under relationMode prisma',
      schema.replace('datasource db {', '$&\n  relationMode = "prisma"').replace(/.*"pin".*/g, ''),
    ],
  ])('are those that Prisma Migrate writes, %s', async (_, text) => {
    const ours = createTableSql(readSchema(text), db.provider).join(';\n')
    expect(normalize(ours)).toEqual(normalize(await migrateSql(text, db)))
  })

  if (db.provider === 'postgresql') {
    if (REAL_SCHEMAS.length === 0) test('of real schemas', ({ skip }) => skip('../shared/schemas is absent'))
    test.each(REAL_SCHEMAS)('are those that Prisma Migrate writes for $file', async ({ text }) => {
      const ours = createTableSql(readSchema(text), db.provider).join(';\n')
      expect(normalize(ours)).toEqual(normalize(await migrateSql(text, db)))
    })
  }

  test('give a raw insert the defaults that the client gives', async () => {
    await db.execute('INSERT INTO "Sample" ("id") VALUES (50)')
    // On SQLite, Prisma cannot read the form in which Migrate writes a date's default.
    const omit = { id: true, token: true, seen: true, at: db.provider === 'sqlite' } as const
    const inserted = await db.prisma.sample.findUniqueOrThrow({ where: { id: 50 }, omit })
    expect(inserted).toEqual(await db.prisma.sample.create({ data: {}, omit }))
    expect(inserted).toMatchObject({ text: 'it\'s a "\\" //[mysql] é', sum: 3 })
  })

  test('store mapped names and enum values', async () => {
    await user('🙂')
    expect(await db.query('SELECT "e_mail", "role", "legacy" FROM "users"')).toEqual([
      { e_mail: '🙂', role: 'a member', legacy: null },
    ])
  })

  test('refuse a duplicate key', async () => {
    await user('a')
    await expect(user('a')).rejects.toMatchObject({ code: 'P2002' })
  })

  test.skipIf(db.provider === 'mysql')('hold a partial key only among the rows it covers', async () => {
    const { id } = await user('a')
    const post = (deletedAt: Date | null) => db.prisma.post.create({ data: { slug: 's', authorId: id, deletedAt } })
    await post(new Date())
    await post(null)
    await expect(post(null)).rejects.toMatchObject({ code: 'P2002' })
  })

  test('cascade, set null and restrict', async () => {
    await db.prisma.user.create({ data: { email: 'a', posts: { create: { slug: 's' } } } })
    await db.prisma.user.create({ data: { email: 'b', pinnedId: 1 } })
    await db.execute('INSERT INTO "Vote" VALUES (1, 1)')
    await expect(db.prisma.user.delete({ where: { id: 1 } })).rejects.toMatchObject({ code: 'P2003' })
    await db.prisma.vote.deleteMany()
    await db.prisma.user.delete({ where: { id: 1 } })
    expect(await db.prisma.post.count()).toBe(0)
    expect(await db.prisma.user.findMany()).toMatchObject([{ email: 'b', pinnedId: null }])
  })

  test.each([
    { model: 'User', field: 'following', own: { id: 1, email: 'a' }, other: { id: 2, email: 'b' } },
    { model: 'User', field: 'followers', own: { id: 1, email: 'a' }, other: { id: 2, email: 'b' } },
    { model: 'User', field: 'Zones', own: { id: 1, email: 'a' }, other: { id: 2 } },
    { model: 'Zone', field: 'users', own: { id: 1 }, other: { id: 2, email: 'b' } },
    { model: 'Zone', field: 'labels', own: { id: 1 }, other: { name: 'x' } },
  ])('keep the id of $model in the join column that the reader names for $field', async (example) => {
    const model = readSchema(schema).models.get(example.model)
    const join = model?.relations.get(example.field)?.joinTable
    const data = { ...example.own, [example.field]: { create: example.other } }
    await db.prisma[model?.clientKey as 'zone'].create({ data })
    expect(await db.query(`SELECT "${join?.column}" AS id FROM "${join?.table}"`)).toEqual([{ id: 1 }])
  })
})
