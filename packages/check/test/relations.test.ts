import { describe, expect, test } from 'vitest'
import { findings, header, model, places } from './support.ts'

const MARKER = 'deletedAt DateTime?'
const owner = (type: string, more = '') => `owner ${type} @relation(fields: [a], references: [id]${more})`
const CASCADE = ', onDelete: Cascade'
const family = (parent: string, ...child: string[]) =>
  model('User', 'id Int @id', parent, 'posts Post[]') + model('Post', 'id Int @id', 'a Int', 'b Int', ...child)

describe('cascades', () => {
  test('one into a model with no marker is reported, with what soft delete does there', async () => {
    expect(await findings('unmarked-cascade', header() + family(MARKER, owner('User', CASCADE)))).toMatchObject([
      { model: 'Post', line: 17, message: expect.stringContaining('hidden while their User is deleted') },
    ])
  })

  test.each([
    ['the child has a marker', family(MARKER, owner('User', CASCADE), MARKER)],
    ['the parent has none', family('', owner('User', CASCADE))],
    ['the action is another', family(MARKER, owner('User', ', onDelete: Restrict'))],
  ])('nothing is reported where %s', async (_, body) => {
    expect(await places('unmarked-cascade', header() + body)).toEqual([])
  })

  test('they are followed through models with no marker', async () => {
    const text = header() + model('Note', 'id Int @id', 'a Int', owner('Post', CASCADE))
    expect(await places('unmarked-cascade', text + family(MARKER, owner('User', CASCADE), 'notes Note[]'))).toEqual([
      'Note(owner)',
      'Post(owner)',
    ])
  })
})

describe('onDelete', () => {
  test('a relation without it is reported once, with the action that applies', async () => {
    expect(await findings('implicit-on-delete', header() + family('', owner('User')))).toMatchObject([
      { model: 'Post', line: 17, fix: expect.stringContaining('onDelete: Restrict') },
    ])
  })

  test('a written action and an implicit many-to-many relation pass', async () => {
    const text = header() + family('', owner('User', ', onDelete: Restrict'), 'tags Tag[]')
    expect(await places('implicit-on-delete', text + model('Tag', 'id Int @id', 'posts Post[]'))).toEqual([])
  })
})

describe('indexes', () => {
  const RULE = 'missing-foreign-key-index'

  test.each([
    ['', 1],
    ['@@index([b, a])', 1],
    ['@@index([a], where: { b: 1 })', 1],
    ['@@index([a], where: raw("b IS NOT NULL"))', 1],
    ['@@index([a], where: raw("a IS NOT NULL"))', 0],
    ['@@index([a(sort: Desc), b])', 0],
    ['@@unique([a, b])', 0],
  ])('a foreign key with "%s" gives %i', async (index, count) => {
    expect(await places(RULE, header() + family('', owner('User'), index))).toHaveLength(count)
  })

  test.each([
    ['@@index([a])', 1],
    ['@@index([b, a])', 0],
    ['@@unique([b])', 0],
  ])('a compound foreign key with "%s" gives %i', async (index, count) => {
    const body = family(
      'x Int\n  @@unique([id, x])',
      'owner User @relation(fields: [a, b], references: [id, x])',
      index,
    )
    expect(await places(RULE, header() + body)).toHaveLength(count)
  })

  test('MySQL indexes foreign keys itself, unless Prisma emulates them', async () => {
    const body = family('', owner('User'))
    expect(await places(RULE, header('mysql') + body)).toEqual([])
    expect(await places(RULE, header('mysql', 'relationMode = "prisma"') + body)).toEqual(['Post(a)'])
  })

  test.each([
    ['@@index([id])', 1],
    ['@@index([id, deletedAt])', 0],
    ['@@index([id], where: { deletedAt: null })', 0],
  ])('a marker with "%s" gives %i', async (index, count) => {
    expect(await places('missing-marker-index', header() + model('A', 'id Int @id', MARKER, index))).toHaveLength(count)
  })
})
