import { expect, test } from 'vitest'
import { findings, header, model, places } from './support.ts'

const TIME = 'deletedAt DateTime? @map("deleted_at")'
const FLAG = 'deleted Boolean @default(false)'
const SENTINEL = 'deletedAt DateTime @default("1970-01-01T00:00:00Z")'
const user = (...lines: string[]) => model('User', 'id Int @id', 'email String', ...lines)
const blocked = (...lines: string[]) => findings('blocked-unique', header() + user(...lines))

test('each key is reported on its own line', async () => {
  expect(await blocked(TIME, 'nick String @unique', '@@index([id])', '@@unique([email, nick])')).toMatchObject([
    { line: 12, fields: ['nick'] },
    { line: 14, fields: ['email', 'nick'] },
  ])
})

test.each([
  [TIME, '@@unique([email, deletedAt])', 'does not help'],
  [FLAG, '@@unique([email, deleted])', 'only one deleted row'],
  [SENTINEL, '@@unique([email])', 'keeps its unique'],
  [TIME, '@@unique([email], where: { deletedAt: { not: null } })', 'keeps its unique'],
  [TIME, '@@unique([email], where: { email: { not: "" } })', 'keeps its unique'],
  [TIME, '@@unique([email], where: raw("deleted_at IS NOT NULL"))', 'keeps its unique'],
  [TIME, '@@unique([email], where: raw("logs_deleted_at IS NULL"))', 'keeps its unique'],
  [TIME, '@@unique([email], where: raw("deleted_at IS NULL AND id > 1 OR id = 0"))', 'keeps its unique'],
  [TIME, '@@unique([email], where: raw("NOT (id > 1 AND deleted_at IS NULL)"))', 'keeps its unique'],
  [FLAG, '@@unique([email], where: raw("NOT (deleted AND id > 1)"))', 'keeps its unique'],
  [SENTINEL, `@@unique([email], where: raw("deletedAt = '1970-01-01 00:00:00' OR id > 1"))`, 'keeps its unique'],
  [FLAG, '@@unique([email], where: { deleted: true })', 'keeps its unique'],
])('with %s, %s is blocked', async (marker, key, words) => {
  expect(await blocked(marker, key)).toMatchObject([{ fields: ['email'], message: expect.stringContaining(words) }])
})

test.each([
  ['name String', '@@unique([email])'],
  [SENTINEL, '@@unique([email, deletedAt])'],
  [SENTINEL, `@@unique([email], where: raw("deletedAt = '1970-01-01 00:00:00'"))`],
  [TIME, '@@unique([email], where: { deletedAt: null })'],
  [TIME, String.raw`@@unique([email], where: raw("((id > 0) AND (\"deleted_at\" IS NULL))"))`],
  [FLAG, '@@unique([email], where: { deleted: false })'],
  [FLAG, '@@unique([email], where: raw("NOT deleted"))'],
  [FLAG, '@@unique([email], where: raw("NOT (deleted) AND id > 1"))'],
  [FLAG, '@@unique([email], where: raw("deleted=false"))'],
  [TIME, 'token String @unique @default(cuid())'],
  [TIME, '@@unique([id, email])'],
])('with %s, %s is not blocked', async (marker, key) => {
  expect(await blocked(marker, key)).toEqual([])
})

test('a primary key that people choose is blocked', async () => {
  const text = header() + model('A', 'code String @id', TIME) + model('B', 'x Int', 'y Int', TIME, '@@id([x, y])')
  expect(await findings('blocked-unique', text)).toMatchObject([
    { line: 9, fix: expect.stringContaining('findOrRestore') },
    { line: 16, fields: ['x', 'y'] },
  ])
})

test.each(['live Boolean? @default(dbgenerated())', 'live Boolean? @ignore'])(
  'on MySQL, the generated column %s frees a key',
  async (column) => {
    expect(await places('blocked-unique', header('mysql') + user(TIME, column, '@@unique([email, live])'))).toEqual([])
  },
)

test('on MySQL the advice is a generated column, not a partial index', async () => {
  const [finding] = await findings('blocked-unique', header('mysql') + user(TIME, '@@unique([email])'))
  expect(finding?.fix).toContain('generated column')
  expect(finding?.fix).not.toContain('where:')
})

test.each([TIME, FLAG, SENTINEL])('with %s, the advised key and the advised comment each settle it', async (marker) => {
  const fix = (await blocked(marker, '@@unique([email])'))[0]?.fix ?? ''
  expect(fix).toContain("models: { user: { free: ['email'] } }")
  expect(await blocked(marker, /@@unique\(.*?\)/.exec(fix)?.[0] as string)).toEqual([])
  expect(await blocked(marker, `@@unique([email]) ${fix.slice(fix.indexOf('//'))}`)).toEqual([])
})

test('the option free is not advised for a column that it refuses', async () => {
  const text =
    header() +
    user(TIME, 'key String @unique @db.Uuid', 'posts Post[]', '@@unique([email])') +
    model('Post', 'id String @id', 'user User @relation(fields: [id], references: [email])')
  expect((await findings('blocked-unique', text)).map(({ fix }) => fix.includes('free:'))).toEqual([false, false])
})
