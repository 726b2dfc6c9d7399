import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { checkText, expectValid, fixed, folder, header, model, report } from './support.ts'

const TEXT = `${header()}// Café 🙂\n${model('A', 'id Int @id')}`.replaceAll('\n', '\r\n')
const little = (text: string) => Buffer.from(text, 'utf16le')

describe.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text: string) => little(`\uFEFF${text}`)],
  ['UTF-16BE', (text: string) => little(`\uFEFF${text}`).swap16()],
  ['UTF-16LE with no mark', little],
  ['UTF-16BE with no mark', (text: string) => little(text).swap16()],
])('%s', (_, save) => {
  test('gives the same findings, and one for the encoding that Prisma refuses', async () => {
    expect(() => expectValid(save(TEXT).toString())).toThrow()
    const [first, ...rest] = (await checkText(save(TEXT))).findings
    expect(first).toMatchObject({ rule: 'encoding', line: 1, model: null, fixable: true })
    expect(rest).toEqual((await checkText(TEXT)).findings)
  })

  test('becomes plain UTF-8 under --fix, which says so', async () => {
    const cwd = folder({ 'schema.prisma': save(TEXT) })
    expect((await report(cwd, '--fix')).fixed[0]?.rule).toBe('encoding')
    expect(readFileSync(join(cwd, 'schema.prisma'))).toEqual(Buffer.from(await fixed(TEXT)))
  })

  test('is kept under --fix --skip encoding', async () => {
    const cwd = folder({ 'schema.prisma': save(TEXT) })
    await report(cwd, '--fix', '--skip', 'encoding')
    expect(readFileSync(join(cwd, 'schema.prisma'))).toEqual(save(await fixed(TEXT)))
  })
})

const A = model('A', 'id Int @id')

test.each(
  [
    ['a code page', Buffer.from(TEXT, 'latin1'), 'INVALID_ENCODING', 'schema.prisma:8: This line is not UTF-8'],
    ['UTF-16 cut short', little(`\uFEFF${TEXT}`).subarray(0, -1), 'INVALID_ENCODING', 'neither'],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x6d, 0, 0, 0]), 'INVALID_ENCODING', 'neither'],
    ['an empty file', '', 'INVALID_SCHEMA', 'holds no schema'],
    ['another language', '\nCREATE TABLE a (id int);', 'INVALID_SCHEMA', ':2: This line'],
    ['an open model', `model B {\n  id Int @id\n${A}`, 'INVALID_SCHEMA', ':1: model B has no closing brace'],
    ['an open datasource', `datasource db {\n${A}`, 'INVALID_SCHEMA', ':1: datasource db has no closing brace'],
    ['an open comment', `${A}/* b\n${model('B', 'id Int @id')}`, 'INVALID_SCHEMA', ':4: This comment'],
    ['an open bracket', model('A', 'id Int @id @default(1'), 'INVALID_SCHEMA', ':2: This line'],
    ['an open string', model('A', 'id String @id @default("a)'), 'INVALID_SCHEMA', ':2: This line'],
    ['a model on one line', 'model A { id Int @id }', 'INVALID_SCHEMA', ':1: This line'],
    ['a merge conflict', model('A', 'id Int @id', '<<<<<<< HEAD'), 'INVALID_SCHEMA', ':3: This line'],
    ['a model declared twice', A + A, 'INVALID_SCHEMA', ':4: A is already declared at schema.prisma:1'],
    ['a field with no type', model('A', 'id'), 'INVALID_SCHEMA', ':2: A.id has no type'],
    ['one file of several', model('A', 'id Int @id', 'b B[]'), 'INVALID_SCHEMA', 'pass their folder'],
    ['a file past the size limit', ' '.repeat(11 * 2 ** 20), 'SCHEMA_TOO_LARGE', '10 MB'],
  ].map(([name, content, code, words]) => ({
    name,
    content: Buffer.from(content as string),
    code,
    words: String(words),
  })),
)('$name is refused and left as it is', async ({ content, code, words }) => {
  const cwd = folder({ 'schema.prisma': content })
  expect(await report(cwd, '--fix')).toMatchObject({
    exitCode: 2,
    error: { code, message: expect.stringContaining(words) },
  })
  expect(readFileSync(join(cwd, 'schema.prisma')).equals(content)).toBe(true)
})
