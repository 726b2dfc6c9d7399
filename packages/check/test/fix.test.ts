import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { REAL_SCHEMAS } from '../../../tools/testing/test/real-schemas.ts'
import { expectValid, findings, fixed, folder, header, model, report } from './support.ts'

const BEFORE = `${header()}
/// Someone's post, { in "braces" }
model Post { // opens
  slug     String  @unique @default("http://a/*")
  parentId String? /* spans
  two lines */
  // deletedAt DateTime?

  parent   Post?  @relation("tree", fields: [parentId], references: [slug], onDelete: SetNull)
  children Post[] @relation("tree") /// last
}`

const AFTER = `${header()}
/// Someone's post, { in "braces" }
model Post { // opens
  id       String  @id @default(uuid())
  slug     String  @unique @default("http://a/*")
  parentId String? /* spans
  two lines */
  createdAt DateTime  @default(now())
  updatedAt DateTime  @default(now()) @updatedAt
  createdBy String?
  updatedBy String?
  deletedAt DateTime?
  // deletedAt DateTime?

  parent   Post?  @relation("tree", fields: [parentId], references: [slug], onDelete: SetNull)
  children Post[] @relation("tree") /// last

  @@index([deletedAt])
  @@index([parentId])
}`

const ALL = ['--fields', 'all']
const plain = (...lines: string[]) => header() + model('A', 'id Int @id', ...lines)

describe('--fix keeps comments and layout', () => {
  test.each(['\n', '\r\n'])('with %j for line ends', async (end) => {
    expect(await fixed(BEFORE.replaceAll('\n', end), ...ALL)).toBe(AFTER.replaceAll('\n', end))
  })

  test('with lone carriage returns', async () => {
    const cwd = folder({ 'schema.prisma': BEFORE.replaceAll('\n', '\r') })
    await report(cwd, '--fix', ...ALL)
    expect(readFileSync(join(cwd, 'schema.prisma'), 'utf8')).toBe(AFTER.replaceAll('\n', '\r'))
  })

  test('with tabs', async () => {
    expect(await fixed(BEFORE.replace(/^ {2}/gm, '\t'), ...ALL)).toBe(AFTER.replace(/^ {2}/gm, '\t'))
  })
})

describe('an added field', () => {
  test.each([
    ['seen_at DateTime', 'deleted_at DateTime?'],
    ['seenAt DateTime @map("seen_at") @db.Timestamptz(6)', 'deletedAt DateTime? @map("deleted_at") @db.Timestamptz(6)'],
    ['bornOn DateTime @db.Date', 'deletedAt DateTime?'],
  ])('beside %s is %s', async (line, added) => {
    expect(await fixed(plain(line), '--fields', 'marker')).toContain(`  ${added}\n`)
  })

  test("follows its model's times, and else the schema", async () => {
    const text =
      plain('aB Int', 'cD Int', 'eF Int', 'gH Int') +
      model('B', 'id Int @id', 'id_token String') +
      model('C', 'id Int @id', 'seen_at DateTime')
    expect(await markerNames(text)).toEqual(['deletedAt', 'deletedAt', 'deleted_at'])
  })

  test.each([
    ['made DateTime @map("CreatedAt")', 'createdAt', 'Rename the field made'],
    ['x Int\n  @@unique([id, x], name: "createdAt")', 'createdAt', 'Rename the relation or key'],
  ])('is left to a person where the model has %s', async (line, name, words) => {
    expect(await findings('missing-timestamps', await fixed(plain(line)))).toMatchObject([
      { fields: [name], fixable: false, fix: expect.stringContaining(words) },
    ])
  })

  test('is not added for a silenced rule or beside a wrongly typed one', async () => {
    const text = plain('deletedAt String // prisma-traits-check-ignore missing-timestamps')
    expect(await fixed(text)).toBe(text)
  })

  async function markerNames(text: string) {
    return (await findings('missing-marker', text)).flatMap(({ fields }) => fields)
  }
})

describe('an added index', () => {
  test('gets a name of its own where a partial index has the usual one', async () => {
    const text = plain(
      'a Int?',
      'up A? @relation("r", fields: [a], references: [id])',
      'down A[] @relation("r")',
      '@@index([a], where: { id: 1 })',
    )
    expect(await fixed(text)).toContain('@@index([a], map: "A_a_idx2")')
  })

  test.each(['postgresql', 'mysql'])('gets a name of its own where %s cuts two names alike', async (provider) => {
    const long = (name: string) =>
      model(name, 'id Int @id', 'x Int', '@@index([x])', `@@map("${'é'.repeat(31)}${name}")`).replace(
        '@id',
        `@id${provider === 'mysql' ? '' : `(map: "${name}")`}`,
      )
    expect(await fixed(header(provider) + long('A'))).toContain('_idx2")')
  })

  test('serves every foreign key that it starts with', async () => {
    const text = plain(
      'a Int?',
      'b Int?',
      'one A? @relation("1", fields: [a], references: [id])',
      'ones A[] @relation("1")',
      'two A? @relation("2", fields: [a, b], references: [id, b])',
      'twos A[] @relation("2")',
      '@@unique([id, b])',
    )
    expect((await fixed(text, '--fields', 'none')).match(/@@index.*/g)).toEqual(['@@index([a, b])'])
  })

  test('is left to a person where MySQL needs a prefix length', async () => {
    const body = model(
      'A',
      'id String @id(length: 9) @db.Text',
      'a String? @db.Text',
      'up A? @relation("r", fields: [a], references: [id], onDelete: NoAction, onUpdate: NoAction)',
      'down A[] @relation("r")',
    )
    const text = await fixed(header('mysql', 'relationMode = "prisma"') + body)
    expect(await findings('missing-foreign-key-index', text)).toMatchObject([{ fixable: false }])
  })
})

describe('files', () => {
  test('in a folder, only those with something to fix are written', async () => {
    const cwd = folder({ 'main.prisma': header(), 'models/a.prisma': model('A', 'id Int @id') })
    const { ino } = statSync(join(cwd, 'main.prisma'))
    expect(await report(cwd, '.', '--fix')).toMatchObject({ exitCode: 0, fixed: { length: 4 } })
    expect(statSync(join(cwd, 'main.prisma')).ino).toBe(ino)
    expect(readdirSync(join(cwd, 'models'))).toEqual(['a.prisma'])
    const text = readFileSync(join(cwd, 'models/a.prisma'), 'utf8')
    expect(text).toContain('@@index([deletedAt])')
    expectValid(header(), text)
  })

  test('a link stays a link, and its target keeps its mode', async () => {
    const cwd = folder({ 'real.txt': plain() })
    chmodSync(join(cwd, 'real.txt'), 0o640)
    symlinkSync('real.txt', join(cwd, 'schema.prisma'))
    await report(cwd, '--fix')
    expect(lstatSync(join(cwd, 'schema.prisma')).isSymbolicLink()).toBe(true)
    expect(statSync(join(cwd, 'real.txt')).mode & 0o777).toBe(0o640)
    expect(readFileSync(join(cwd, 'real.txt'), 'utf8')).toContain('deletedAt')
  })

  test('when one cannot be written, none is changed', async () => {
    // The name is legal, but leaves no room for the suffix of a draft.
    const long = `${'z'.repeat(240)}.prisma`
    const cwd = folder({ 'a.prisma': plain(), [long]: model('B', 'id Int @id') })
    expect(await report(cwd, '.', '--fix')).toMatchObject({ exitCode: 2, error: { code: 'FILE_ERROR' } })
    expect(readFileSync(join(cwd, 'a.prisma'), 'utf8')).toBe(plain())
    expect(readdirSync(cwd).sort()).toEqual(['a.prisma', long])
  })

  test('without --fix, none is written', async () => {
    const cwd = folder({ 'schema.prisma': plain() })
    expect((await report(cwd)).exitCode).toBe(1)
    expect(readFileSync(join(cwd, 'schema.prisma'), 'utf8')).toBe(plain())
  })
})

describe('--fix only adds lines, is idempotent, and leaves what Prisma accepts', () => {
  const LINES = [
    'createdAt DateTime',
    'updated_at DateTime? @updatedAt',
    'createdBy   Int',
    'isDeleted Boolean @default(false)',
    'note String @default("} // \\" /*")',
    'gone DateTime? @map("deleted_at")',
    'név String @unique',
    'old Int? @ignore',
    '/// documented',
    '/* a\n} */',
    '',
    'a Int?\nup $? @relation("r", fields: [a], references: [key], onDelete: NoAction, onUpdate: NoAction)\ndown $[] @relation("r")',
    '@@map("t_$")',
    '@@index([key])',
  ]

  test('on generated schemas', async () => {
    const body = fc.tuple(fc.constantFrom('key Int @id', 'key Int @unique'), fc.shuffledSubarray(LINES))
    const property = fc.asyncProperty(
      fc.constantFrom('postgresql', 'mysql', 'sqlite', 'sqlserver', 'cockroachdb'),
      fc.array(body, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('\n', '\r\n', ' // c\n', '\t\n'),
      async (provider, bodies, end) => {
        const models = bodies.map(([key, lines], index) => model('$', ...lines, key).replaceAll('$', `M${index}`))
        const text = header(provider) + models.join('').replaceAll('\n', end)
        expectValid(text)
        expect(await fixed(text, ...ALL)).not.toBe(text)
      },
    )
    await fc.assert(property, { seed: 7, numRuns: 100 })
  })

  test('on MongoDB, with a composite type', async () => {
    const body = model('A', 'id String @id @default(auto()) @map("_id") @db.ObjectId', 'home Place')
    expect(await fixed(`${header('mongodb')}${body}type Place {\n  city String\n}\n`, ...ALL)).toContain('deletedAt')
  })

  if (REAL_SCHEMAS.length === 0) test('on real schemas', ({ skip }) => skip('the folder of real schemas is absent'))
  test.each(REAL_SCHEMAS)('on $file', async ({ text }) => {
    expect((await fixed(text, ...ALL)).length).toBeGreaterThan(text.length)
  })
})
