import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folder, header, model, report, withPrisma } from './support.ts'

const A = header() + model('A', 'id Int @id')
const MANIFEST = JSON.stringify({ prisma: { schema: 'old/a.prisma' } })

test('schema.prisma comes before prisma/schema.prisma', async () => {
  expect((await report(folder({ 'schema.prisma': A, 'prisma/schema.prisma': A }))).files).toEqual(['schema.prisma'])
  expect((await report(folder({ 'prisma/schema.prisma': A }))).files).toEqual(['prisma/schema.prisma'])
})

test('package.json names the schema, but not under Prisma 7', async () => {
  const files = { 'package.json': MANIFEST, 'old/a.prisma': A, 'schema.prisma': A }
  const six = folder({ ...files, 'node_modules/prisma/package.json': '{ "version": "6.19.0" }' })
  expect((await report(six)).files).toEqual(['old/a.prisma'])
  expect((await report(withPrisma(files))).files).toEqual(['schema.prisma'])
})

test.each([
  ['prisma.config.ts', "['db', 'a.prisma'].join('/') as string", []],
  ['.config/prisma.mjs', "'../db'", []],
  ['tools/other.ts', "'../db'", ['--config', 'tools/other.ts']],
])('%s names the schema, from its own folder', async (file, path, args) => {
  const cwd = withPrisma({ [file]: `export default { schema: ${path} }`, 'db/a.prisma': A, 'schema.prisma': A })
  expect((await report(cwd, ...args)).files).toEqual(['db/a.prisma'])
})

test('a config that names no schema leaves the usual places', async () => {
  const cwd = withPrisma({ 'prisma.config.ts': 'export default {}', 'prisma/schema.prisma': A })
  expect((await report(cwd)).files).toEqual(['prisma/schema.prisma'])
})

test('a config that fails is an error without its password, and a given path needs no config', async () => {
  const cwd = withPrisma({ 'prisma.config.ts': "throw new Error('bad mysql://me:secret@db/x')", 'schema.prisma': A })
  const { error } = await report(cwd)
  expect(error).toEqual({ code: 'INVALID_CONFIG', message: expect.stringContaining('bad mysql://me:***@db/x') })
  expect((await report(cwd, 'schema.prisma')).files).toEqual(['schema.prisma'])
})

test('a folder is one schema, and each finding names its own file and line', async () => {
  const cwd = folder({
    'db/a.prisma': header() + model('A', 'id Int @id', 'bs B[]'),
    'db/deep/b.prisma': model('B', 'id Int @id', 'a A @relation(fields: [id], references: [id])'),
    'db/migrations/1.sql': 'SELECT 1',
    'db/node_modules/.prisma/schema.prisma': A,
  })
  symlinkSync('..', join(cwd, 'db/deep/loop'))
  expect(await report(cwd, 'db', '--fields', 'none')).toMatchObject({
    files: ['db/a.prisma', 'db/deep/b.prisma'],
    findings: [{ rule: 'implicit-on-delete', file: 'db/deep/b.prisma', line: 3 }],
  })
})

test.each([[[]], [['.']], [['absent.prisma']]])('no schema at %j is an error', async (args) => {
  expect(await report(folder({}), ...args)).toMatchObject({ exitCode: 2, error: { code: 'SCHEMA_NOT_FOUND' } })
})
