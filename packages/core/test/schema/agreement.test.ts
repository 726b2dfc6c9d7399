import { describe, test } from 'vitest'
import { REAL_SCHEMAS } from '../../../../tools/testing/test/real-schemas.ts'
import { expectAgreement } from './oracle.ts'
import { header, PEOPLE, PLACES, SAMPLE } from './samples.ts'

describe("the reader agrees with Prisma's parser", () => {
  test('on a schema with every kind of block, key and relation', () => expectAgreement(SAMPLE))
  test('with CRLF line ends', () => expectAgreement(SAMPLE.replaceAll('\n', '\r\n')))
  test('with tabs for spaces', () => expectAgreement(SAMPLE.replace(/ {2,}/g, '\t')))
  test('on several files', () => expectAgreement(`${PLACES}// the end`, PEOPLE.trim(), header('postgresql')))

  test('on database schemas', () => {
    expectAgreement(`${header('postgresql', 'schemas = ["a", "b"]')}
      model One {
        id Int @id
        @@schema("b")
      }`)
  })

  test("on MySQL's prefix lengths and full-text indexes", () => {
    expectAgreement(`${header('mysql')}
      model Page {
        path String  @id(length: 100) @store.Text
        body String  @store.LongText
        cost Decimal @store.Decimal(10, 2) @default(0.10)
        @@unique([body(length: 20, sort: Desc), cost])
        @@fulltext([body])
      }`)
  })

  if (REAL_SCHEMAS.length === 0) test('on real schemas', ({ skip }) => skip('../shared/schemas is absent'))
  test.each(REAL_SCHEMAS)('on $file', ({ text }) => expectAgreement(text))
})
