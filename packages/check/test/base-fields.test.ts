import { describe, expect, test } from 'vitest'
import { checkText, findings, header, model, places, STAMPS } from './support.ts'

const post = (...lines: string[]) => header() + model('Post', 'id String @id @default(uuid())', ...lines)
const ALL = ['--fields', 'all']

describe('missing fields', () => {
  test.each([
    [[], ['createdAt', 'updatedAt', 'deletedAt']],
    [['--fields', 'id'], ['id']],
    [
      ['--fields', 'actor, marker'],
      ['createdBy', 'updatedBy', 'deletedAt'],
    ],
    [
      ['--fields', 'id', '--fields', 'marker', '--marker', 'goneAt'],
      ['id', 'goneAt'],
    ],
    [ALL, ['id', 'createdAt', 'updatedAt', 'createdBy', 'updatedBy', 'deletedAt']],
    [['--fields', 'none'], []],
  ])('with %j are %j', async (args, names) => {
    const result = await checkText(header() + model('Tag', 'name Int @unique'), ...args)
    expect(result.findings.map(({ fields, line }) => [...fields, line])).toEqual(names.map((name) => [name, 8]))
  })

  test('snake_case forms count', async () => {
    const times = ['created_at DateTime', 'updated_at DateTime?', 'deleted_at DateTime?', '@@index([deleted_at])']
    const result = await checkText(post('created_by Int', 'updated_by BigInt?', ...times), ...ALL)
    expect(result).toMatchObject({ exitCode: 0, findings: [] })
  })

  test.each(['isDeleted Boolean', 'deletedOn DateTime?', 'deletedAt DateTime @default("1970-01-01T00:00:00Z")'])(
    '%s is a marker',
    async (line) => {
      expect(await checkText(post(STAMPS, line), '--skip', 'missing-marker-index')).toMatchObject({ findings: [] })
    },
  )

  test('a lone @updatedAt field counts under any name', async () => {
    expect(await places('missing-timestamps', post('modified DateTime @updatedAt'))).toEqual(['Post(createdAt)'])
  })

  test.each([
    ['createdById', 'createdBy'],
    ['author', 'createdBy'],
    ['createdById', 'author'],
  ])('the column %s under the relation %s is one actor', async (column, relation) => {
    const text =
      post(
        `${column} String`,
        `${relation} User @relation(fields: [${column}], references: [id], onDelete: Restrict)`,
      ) + model('User', 'id String @id', 'posts Post[]', '// prisma-traits-check-ignore all')
    const result = await checkText(text, '--fields', 'actor', '--skip', 'missing-foreign-key-index')
    expect(result.findings).toMatchObject([{ rule: 'missing-actor', fields: ['updatedBy'] }])
  })

  test('logsDeletedAt is no marker, unless --marker names it', async () => {
    const text = post('logsDeletedAt DateTime?')
    expect(await places('missing-marker', text)).toEqual(['Post(deletedAt)'])
    expect(await places('missing-marker', text, '--marker', 'logsDeletedAt')).toEqual([])
  })

  test('views and ignored models need none', async () => {
    const text = `${header()}view V {\n  a Int\n}\n${model('Old', 'a Int', '@@ignore')}`
    expect(await checkText(text, ...ALL)).toMatchObject({ exitCode: 0, models: 0 })
  })

  test('a join model needs neither id nor marker, but another compound key does', async () => {
    const text =
      post('links Link[]', 'pages Page[]') +
      model('Tag', 'id Int @id', 'deletedAt DateTime?', 'links Link[]') +
      model(
        'Link',
        'p String',
        't Int',
        'post Post @relation(fields: [p], references: [id])',
        'tag Tag @relation(fields: [t], references: [id])',
        '@@id([p, t])',
      ) +
      model('Page', 'p String', 'n Int', 'post Post @relation(fields: [p], references: [id])', '@@id([p, n])')
    expect(await places('missing-marker', text)).toEqual(['Post(deletedAt)', 'Page(deletedAt)'])
    expect(await findings('missing-id', text, ...ALL)).toMatchObject([{ model: 'Page', fixable: false }])
  })
})

describe('wrong types', () => {
  test.each([
    ['createdAt String', 'is String, but must be a DateTime'],
    ['createdAt DateTime[]', 'is DateTime[]'],
    ['createdAt DateTime @db.Date', 'is DateTime (Date)'],
    ['createdAt DateTime @updatedAt', 'changes with every update'],
    ['updatedAt DateTime? @ignore', 'is hidden from the client'],
    ['created_by Boolean', 'must be a String, Int or BigInt'],
    ['deletedAt DateTime', 'cannot mark deleted rows'],
    ['deletedAt DateTime @default(now())', 'cannot mark deleted rows'],
    ['is_deleted Int @default(2)', 'cannot mark deleted rows'],
    ['is_deleted String', 'cannot mark deleted rows'],
    ['deleted Int', 'is not taken for a marker'],
    ['removedAt DateTime? @map("deleted_at")', 'is not taken for a marker'],
    ['deleted_at Int @default(-1)', 'cannot mark deleted rows'],
    ['deletedAt DateTime? @default(now())', 'marks new rows as deleted'],
    ['deleted Boolean @default(true)', 'marks new rows as deleted'],
    ['deletedAt DateTime? @updatedAt', 'every write marks'],
  ])('%s is reported on its line', async (line, words) => {
    expect(await findings('wrong-type', post(line), ...ALL)).toMatchObject([
      { line: 10, message: expect.stringContaining(words), fixable: false },
    ])
  })

  test.each([
    'is_deleted Int',
    'deleted_at BigInt @default(0)',
    'deletedAt DateTime? @default("1970-01-01T00:00:00Z")',
  ])('%s is a marker, as it is to soft delete', async (line) => {
    expect(await findings('wrong-type', post(line), ...ALL)).toEqual([])
    expect(await findings('missing-marker', post(line), ...ALL)).toEqual([])
  })

  test('the field that --marker names must be able to mark rows', async () => {
    expect(await places('wrong-type', post('gone Float'), '--marker', 'gone')).toEqual(['Post(gone)'])
  })

  test('a list relation called createdBy matters only where the actor is chosen', async () => {
    const text = post('createdBy User[]') + model('User', 'id String @id @db.Uuid', 'posts Post[]')
    expect(await places('wrong-type', text)).toEqual([])
    expect(await findings('wrong-type', text, ...ALL)).toMatchObject([{ fix: expect.stringContaining('Rename') }])
  })

  test.each([
    ['id Int @id @default(autoincrement())', 1],
    ['id String @id @default(cuid())', 1],
    ['id String @id @default(uuid(7))', 0],
    ['key String @id @db.Uuid', 0],
    ['id String @id @default(dbgenerated("gen_random_uuid()"))', 0],
  ])('%s gives %i', async (line, count) => {
    expect(await places('wrong-type', header() + model('A', line), '--fields', 'id')).toHaveLength(count)
  })

  test('an id that is a foreign key is left to the model it refers to', async () => {
    const text =
      post('cover Cover?') + model('Cover', 'p String @id', 'post Post @relation(fields: [p], references: [id])')
    expect(await places('wrong-type', text, ...ALL)).toEqual([])
  })
})

describe('duplicates', () => {
  test('a field declared twice names the first line', async () => {
    const result = await checkText(post('a Int', 'a Int'), '--fields', 'none')
    expect(result.findings).toMatchObject([
      { rule: 'duplicate-field', line: 11, message: 'Post.a is already declared on line 10.' },
    ])
  })

  test('of two spellings or two markers, the unused one is reported', async () => {
    const text = post('created_at DateTime', STAMPS, 'deletedOn DateTime?', 'deletedAt DateTime?', 'deleted Int')
    expect(await places('duplicate-field', text)).toEqual(['Post(created_at)', 'Post(deletedOn)'])
  })

  test('a flag beside a time is none', async () => {
    expect(await places('duplicate-field', post('isDeleted Boolean', 'deletedAt DateTime?'))).toEqual([])
  })
})
