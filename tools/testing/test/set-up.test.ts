import { describe, expect, test } from 'vitest'
import { schemaFor } from '../bin/schema-for.mjs'
import { createDatabase, providers } from '../src/database.ts'
import { databaseReport } from '../src/report-databases.ts'

describe('the report of databases', () => {
  test('names each one left out and its variable, and no URL that was given', () => {
    expect(databaseReport({ MYSQL_URL: 'mysql://root:secret@127.0.0.1/test' }).split('\n')).toEqual([
      'Databases: sqlite, mysql',
      expect.stringMatching(/^Left out: postgresql.*POSTGRES_URL/),
    ])
  })

  test('fails when all are required and one is missing', () => {
    expect(() => databaseReport({ REQUIRE_ALL_DATABASES: '1', MYSQL_URL: 'mysql://' })).toThrow('Set POSTGRES_URL.')
  })
})

describe('a provider-neutral schema', () => {
  const lastLine = (source: string, provider: string) => schemaFor(source, provider).split('\n').at(-1)

  test.each([
    ['//[mysql,postgresql] a Int', 'a Int', ''],
    ['a Int //[mysql]', 'a Int', ''],
    ['a Int //[mysql] @db.TinyInt //[sqlite] @unique', 'a Int @db.TinyInt', 'a Int @unique'],
    ['a String @map("//[mysql]")', 'a String @map("//[mysql]")', 'a String @map("//[mysql]")'],
  ])('resolves %s for each provider', (line, mysql, sqlite) => {
    expect([lastLine(line, 'mysql'), lastLine(line, 'sqlite')]).toEqual([mysql, sqlite])
  })

  test('puts each setting in its block', () => {
    const schema = schemaFor('//! previewFeatures = ["views"]\n//! relationMode = "prisma" //[mysql]', 'mysql')
    expect(schema).toMatch(/generator client {[^}]*previewFeatures = \["views"\]/)
    expect(schema).toMatch(/datasource db {[^}]*relationMode = "prisma"/)
  })

  test('refuses a misspelt provider', () => {
    expect(() => schemaFor('a Int //[postgres]', 'sqlite')).toThrow('Unknown provider "postgres"')
  })
})

test.each(providers)('two databases on %s share no tables', async (provider) => {
  const [one, other] = await Promise.all([createDatabase(provider), createDatabase(provider)])
  try {
    await one.execute('CREATE TABLE "t" ("a" INTEGER); INSERT INTO "t" VALUES (1)')
    expect(await one.query('SELECT * FROM "t"')).toEqual([{ a: 1 }])
    await expect(other.query('SELECT * FROM "t"')).rejects.toThrow(/no such table|exist/)
  } finally {
    await Promise.all([one.drop(), other.drop()])
  }
})
