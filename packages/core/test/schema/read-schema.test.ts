import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parse } from '../../src/schema/parse.ts'
import { readSchema } from '../../src/schema/read-schema.ts'
import type { Span } from '../../src/schema/syntax.ts'
import type { Model } from '../../src/schema/types.ts'
import { header, PEOPLE, PLACES, SAMPLE } from './samples.ts'

const model = (name: string, text = SAMPLE) => readSchema(text).models.get(name) as Model

describe('the datasource', () => {
  test('spells postgres as postgresql', () => {
    expect(readSchema(header('postgres')).provider).toBe('postgresql')
  })

  test('has foreign keys unless relationMode says otherwise', () => {
    expect(readSchema(header('mysql')).relationMode).toBe('foreignKeys')
    expect(readSchema(header('mysql', 'relationMode = "prisma"')).relationMode).toBe('prisma')
  })
})

describe('a model', () => {
  test('has its first letter in lower case on the client', () => {
    expect(model('URLAlias', 'model URLAlias {\n}').clientKey).toBe('uRLAlias')
  })

  test('is marked as a view or as ignored', () => {
    expect(model('Summary')).toMatchObject({ isView: true, isIgnored: false })
    expect(model('Log')).toMatchObject({ isView: false, isIgnored: true })
  })

  test('keeps ignored and unsupported columns apart', () => {
    expect([...model('Person').hiddenFields.values()]).toMatchObject([
      { name: 'secret', type: 'String' },
      { name: 'place', type: 'Unsupported', unsupportedType: 'geometry(Point, 4326)', isOptional: true },
    ])
  })

  test('lists the fields of its indexes', () => {
    const fields = model('Person').indexes.map(({ parts }) => parts.map(({ field }) => field))
    expect(fields).toEqual([['email', 'model'], ['sizes']])
  })
})

describe('keys', () => {
  test('start with the primary key', () => {
    expect(model('Seat').uniqueKeys.map((key) => [key.name, key.isPartial])).toEqual([
      ['row_number', false],
      ['code', true],
      ['personId_code', true],
      ['number', false],
      ['place', false],
    ])
  })

  test('keep the condition of a partial index', () => {
    expect(model('Seat').uniqueKeys.flatMap((key) => key.predicate ?? [])).toEqual([
      {
        kind: 'fields',
        conditions: [
          { field: 'gone', isNegated: false, value: null },
          { field: 'row', isNegated: true, value: '0' },
        ],
      },
      { kind: 'raw', sql: 'gone IS NULL' },
    ])
  })

  test('give as identity the first that is whole, required and readable', () => {
    const text = `model A {
      a Unsupported("point") @id
      b Int? @unique
      c Int @unique(where: raw("c > 0"))
      d Int @unique
    }`
    expect(model('A', text).identity?.name).toBe('d')
    expect(model('Seat').identity).toBe(model('Seat').primaryKey)
    expect(model('Log').identity).toBeUndefined()
  })
})

describe('a relation', () => {
  test('has an opposite even when that is ignored', () => {
    const opposite = model('Log').relations.get('person')?.opposite
    expect(opposite?.name).toBe('logs')
    expect(model('Person').hiddenRelations.get('logs')).toBe(opposite)
    expect(model('Person').relations.has('logs')).toBe(false)
  })

  test('restricts by default when one of its columns is required', () => {
    expect(model('Ticket').relations.get('seat')?.foreignKey?.onDelete).toBe('Restrict')
  })

  test('takes NoAction for Restrict on SQL Server', () => {
    const ticket = model('Ticket', header('sqlserver') + PLACES)
    expect(ticket.relations.get('seat')?.foreignKey?.onDelete).toBe('NoAction')
  })

  test('has a join table only when both sides are lists', () => {
    const joins = [...model('Person').relations.values()].map(({ name, joinTable }) => [name, joinTable])
    expect(Object.fromEntries(joins)).toEqual({
      likedBy: { table: '_likes', column: 'A' },
      likes: { table: '_likes', column: 'B' },
      städte: { table: '_PersonTo城市', column: 'A' },
    })
  })

  test("has its join table in the database schema of column A's model", () => {
    const text = 'model B {\n a A[]\n @@schema("b")\n}\nmodel A {\n b B[]\n @@schema("a")\n}'
    expect(model('B', text).relations.get('a')?.joinTable).toEqual({ table: '_AToB', namespace: 'a', column: 'B' })
  })
})

describe('the text', () => {
  test('may have a byte-order mark before each file', () => {
    const files = [header('postgresql'), PEOPLE, PLACES].map((file) => `\uFEFF${file.trim()}`)
    expect(readSchema(files.join('\n'))).toEqual(readSchema(SAMPLE))
  })

  test.each([
    '@@future(a: { b: [1, (2)] }, c => 3)',
    '@@future(\n a: 1,\n b: { c: 2 }\n)',
    '@@future(never closed',
    '@@future("never closed)',
    'policy {\n inner Int\n}',
    '# ~ % !',
    `@@deep(${'['.repeat(100_000)})`,
  ])('may hold unknown syntax inside a model (%#)', (unknown) => {
    const around = (line: string) => `model A {\n a Int @id\n ${line}\n b Int @unique\n}\nmodel B {\n c Int\n}`
    expect(readSchema(around(unknown))).toEqual(readSchema(around('')))
  })

  test.each(['import "other.prisma"', 'type Id = String', 'trigger a b {\n model X {\n }\n}', '}', 'use x'])(
    'may hold unknown syntax between blocks (%#)',
    (unknown) => {
      expect(readSchema(`${unknown}\n${SAMPLE}\n${unknown}`)).toEqual(readSchema(SAMPLE))
    },
  )

  test('may hold unknown syntax between the attributes of a field', () => {
    expect(model('A', 'model A {\n a Int! @future(x: <1>) ~ @map("b")\n}').fields.get('a')?.column).toBe('b')
  })

  test('may spread arguments over lines', () => {
    const text = 'model A {\n a Int\n b Int\n @@id(\n [a, // first\n b,],\n name:\n "key"\n )\n}'
    expect(model('A', text).primaryKey).toMatchObject({ name: 'key', fields: ['a', 'b'] })
  })

  test('gives paired relations however it is damaged', () => {
    const offset = fc.nat(SAMPLE.length)
    const junk = fc.string({ unit: fc.constantFrom(...'{}()[]"@:,=\\/*\n a'), maxLength: 6 })
    const property = fc.property(offset, fc.nat(40), junk, (at, length, inserted) => {
      const { models } = readSchema(SAMPLE.slice(0, at) + inserted + SAMPLE.slice(at + length))
      const relations = [...models.values()].flatMap((each) => [...each.relations.values()])
      return relations.every((side) => side.opposite.opposite === side && side.opposite.model === side.target)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test.each([
    ['a Buffer', Buffer.from(SAMPLE)],
    ['UTF-16', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le').toString()],
  ])('is refused as %s', (_, text) => {
    expect(() => readSchema(text as string)).toThrow(expect.objectContaining({ code: 'INVALID_SCHEMA' }))
  })
})

test('plain lines give the same tree by the short cut as by the general parser', () => {
  // A tab before a line's end keeps it from the short cut, and a space does not.
  expect(parse(SAMPLE.replaceAll('\n', ' \n'))).toEqual(parse(SAMPLE.replaceAll('\n', '\t\n')))
})

test.each(['("a: b", c: "d, e: [f]")', '([a, b], c: [d])', '(a:b,c)', '(a: "")', '([])', '(-1.5, a: b(c))', '()'])(
  'the short cut reads the arguments %s as the general parser does',
  (args) => {
    const model = (end: string) => `model A {\n  a Int @b${args} @c${end}\n  @@d${args}${end}\n}`
    expect(parse(model(' '))).toEqual(parse(model('\t')))
  },
)

test('the cache keeps a schema in use and lets go of others', () => {
  const [used, unused] = [readSchema('// used'), readSchema('// unused')]
  for (let index = 0; index < 40; index++) {
    readSchema(`// ${index}`)
    expect(readSchema('// used')).toBe(used)
  }
  expect(readSchema('// unused')).not.toBe(unused)
})

test('the syntax tree gives the offsets of blocks, fields and block attributes', () => {
  const block = 'model A {\r\n  é Int? @map("🙂") @unique // b\r\n  @@index([é]) \r\n}'
  const text = `\uFEFF// a\r\n${block} // c\r\n`
  const nodes = parse(text).flatMap((node): Span[] => [node, ...node.fields, ...node.attributes])
  expect(nodes.map(({ start, end }) => text.slice(start, end))).toEqual([
    block,
    'é Int? @map("🙂") @unique',
    '@@index([é])',
  ])
})
