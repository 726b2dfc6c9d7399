import { describeDatabases, openFixture } from '@prisma-traits/testing'
import { assertTwins, twinClients } from '@prisma-traits/testing/fuzz'
import { expect, onTestFinished, test } from 'vitest'
import { captureTwins } from './support/capture-twins.ts'

const options = { recordStatements: false, errorFormat: 'minimal' }

describeDatabases(
  'writes that run in steps',
  twinClients,
  (db) => {
    test('do what plain Prisma does, and report every change', { timeout: 0 }, async () => {
      const plain = await openFixture(twinClients, db.provider, options)
      onTestFinished(() => plain.close())
      expect(await assertTwins(captureTwins(plain, db), 400)).toBeGreaterThan(400)
    })
  },
  options,
)
