import { describeDatabases, openFixture } from '@prisma-traits/testing'
import { assertTwins, twinClients } from '@prisma-traits/testing/fuzz'
import { expect, onTestFinished, test } from 'vitest'
import { softDeleteTwins } from './support/twins.ts'

const options = { recordStatements: false, errorFormat: 'minimal' }

describeDatabases(
  'soft delete beside real deletes',
  twinClients,
  (db) => {
    test('gives the same results and errors, loses no row, and is undone by restore', { timeout: 0 }, async () => {
      const plain = await openFixture(twinClients, db.provider, options)
      onTestFinished(() => plain.close())
      expect(await assertTwins(softDeleteTwins(plain, db), 400)).toBeGreaterThan(400)
    })
  },
  options,
)
