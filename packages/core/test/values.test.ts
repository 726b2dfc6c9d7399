import { Decimal } from '@prisma/client/runtime/client'
import { expect, test } from 'vitest'
import { actorValue, COMPUTED, copyRow, findMarker, readSchema, rowId, sameValue, writtenValue } from '../src/index.ts'

const { models } = readSchema(`
model Row {
  id Int @id
  text String
  money Decimal
  big BigInt
  at DateTime
  json Json
  bytes Bytes
  list Decimal[]
  logsDeletedAt DateTime?
  deleted Int
}`)
const model = models.get('Row')
const field = (name) => model.fields.get(name)

test.each([
  ['money', new Decimal('2.50'), 2.5, true],
  ['money', '1e2', new Decimal(100), true],
  ['money', '-0.0', 0, true],
  ['money', '0.10000000000000000001', 0.1, false],
  ['big', 5n, 5, true],
  ['big', 2n ** 60n, 2n ** 60n + 1n, false],
  ['at', new Date(0), '1970-01-01T01:00:00+01:00', true],
  ['json', { a: 1, b: [new Date(0)] }, { b: ['1970-01-01T00:00:00.000Z'], a: 1 }, true],
  ['json', [1, 2], [2, 1], false],
  ['json', '1', 1, false],
  ['bytes', Buffer.from([1]), new Uint8Array([1]), true],
  ['list', [1, '2.0'], [new Decimal(1), 2], true],
  ['text', '', null, false],
  ['id', COMPUTED, COMPUTED, false],
])('in the column %s, %o and %o are the same: %s', (name, a, b, expected) => {
  expect(sameValue(field(name), a, b)).toBe(expected)
})

test("a row's id keeps the form that outbox streams of format 1 are named by", () => {
  const keyed = readSchema(`model Keyed {
    id Int
    text String
    money Decimal
    big BigInt
    at DateTime
    bytes Bytes
    @@id([id, text, money, big, at, bytes])
  }`).models.get('Keyed')
  const row = {
    id: 1,
    text: 'a"',
    money: new Decimal('2.50'),
    big: 2n ** 60n,
    at: new Date(5),
    bytes: Buffer.from([255]),
  }
  expect(rowId(keyed, row)).toBe('[1,"a\\"",decimal:2.5,1152921504606846976,date:5,bytes:/w==]')
})

test('the written value is unwrapped from set, except in Json', () => {
  expect([
    writtenValue(field('id'), { set: 1 }),
    writtenValue(field('id'), { increment: 1 }),
    writtenValue(field('json'), { set: 1 }),
  ]).toEqual([1, COMPUTED, { set: 1 }])
})

test('a copied row shares nothing that can be changed', () => {
  const row = { at: new Date(0), json: { list: [1] }, bytes: new Uint8Array(1) }
  const copy = copyRow(row)
  copy.at.setTime(1)
  copy.json.list.push(2)
  copy.bytes[0] = 1
  expect(row).toEqual({ at: new Date(0), json: { list: [1] }, bytes: new Uint8Array(1) })
})

test('a marker needs both a whole usual name and a fitting type', () => {
  expect(findMarker(model)).toBeUndefined()
  expect(findMarker(model, 'logsDeletedAt').kind).toBe('timestamp')
  expect(findMarker(model, 'deleted').kind).toBe('integer')
  expect(() => findMarker(model, 'text')).toThrow(/Row.text cannot mark deleted rows/)
  expect(() => findMarker(model, 'logDeletedAt')).toThrow(/Did you mean logsDeletedAt\?/)
})

test('an actor is stored as its column needs, or refused', () => {
  expect([
    actorValue({ actor: { id: 7 } }, model, field('text')),
    actorValue({ actor: '7' }, model, field('id')),
    actorValue({}, model, field('id')),
  ]).toEqual(['7', 7, undefined])
  expect(() => actorValue({ actor: 'ann' }, model, field('id'))).toThrow(
    expect.objectContaining({ code: 'INVALID_ACTOR' }),
  )
})
