import { expect, test } from 'vitest'
import { parseMoment, parseSpan } from '../src/index.ts'

const NOW = new Date('2024-08-31T12:00:00Z')

test.each([
  [['6 months', '6months', '6mo', '6 Months', 'P6M'], '2024-02-29T12:00'],
  [['30d', '30 days', '30D', 'P30D', ' 720 hours ', 'P4W2D'], '2024-08-01T12:00'],
  [['6m', '6 min', '6 minutes', 'PT6M', '360s'], '2024-08-31T11:54'],
  [['1y', '1 year', 'P1Y'], '2023-09-01T12:00'],
])('%j before now is %s', (spans, moment) => {
  expect(spans.map((span) => parseMoment(span, NOW))).toEqual(spans.map(() => new Date(`${moment}Z`)))
})

test.each(['6M', '30', 'P', 'PT', 'P1H', '-1d', '1 fortnight', '1d 2h', ''])('%j is no span', (text) => {
  expect([parseSpan(text), parseMoment(text, NOW)]).toEqual([undefined, undefined])
})
