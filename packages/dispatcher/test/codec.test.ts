import { Decimal } from '@prisma/client/runtime/client'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decode, encode } from '../src/outbox/codec.ts'
import { readPayload } from '../src/outbox/payload.ts'

const roundTrip = (value: unknown): unknown => decode(JSON.parse(JSON.stringify(encode(value))), Decimal)

test('any supported value comes back exactly', () => {
  const leaf = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.double(),
    fc.bigInt(),
    fc.date(),
    fc.uint8Array(),
    fc.bigInt().map((digits) => new Decimal(`${digits}e-30`)),
    fc.constantFrom(null, undefined, true, 'date', '\ud800'),
  )
  const key = fc.constantFrom('$', 'v', 'a', '__proto__', 'toJSON', 'toFixed')
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(key, tie('value'), { noNullPrototype: true }),
    ),
  }))
  fc.assert(
    fc.property(value, (given) => void expect(roundTrip(given)).toStrictEqual(given)),
    { seed: 1, numRuns: 500 },
  )
})

test('a value that would not come back is refused, with its place', () => {
  const circular: Record<string, unknown> = {}
  circular.self = circular
  for (const bad of [new Map(), () => {}, circular]) {
    expect(() => encode({ payload: { bad } })).toThrow(
      expect.objectContaining({ code: 'OUTBOX_VALUE_UNSUPPORTED', message: expect.stringContaining('payload.bad') }),
    )
  }
})

test('format version 1 is read as documented', () => {
  const text =
    '{"version":1,"action":"updated","model":"sample","row":{"id":1,"at":{"$":"date","v":"2024-01-02T03:04:05.000Z"},' +
    '"big":{"$":"bigint","v":"2"}},"was":{"big":null},"context":{"actor":7},"chain":["a"]}'
  const row = { id: 1, at: new Date('2024-01-02T03:04:05Z'), big: 2n }
  expect(readPayload(text, Decimal)).toEqual({
    chain: ['a'],
    event: {
      model: 'sample',
      action: 'updated',
      row,
      previous: { ...row, big: null },
      changes: { big: { from: null, to: 2n } },
      context: { actor: 7 },
    },
  })
})

test.each(['', 'null', '{"version":2}', '{"version":1}', '{"version":1,"row":{"$":"new"}}'])(
  'the payload %j is refused',
  (text) => {
    expect(() => readPayload(text, Decimal)).toThrow(expect.objectContaining({ code: 'OUTBOX_EVENT_UNREADABLE' }))
  },
)
