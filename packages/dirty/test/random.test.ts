import fc from 'fast-check'
import { expect, test } from 'vitest'
import { rolledBack, suite } from './support.ts'

const nullable = (arbitrary) => fc.option(arbitrary, { freq: 3 })
const json = fc.dictionary(fc.constantFrom('a', 'b', 'set'), fc.oneof(fc.integer(), fc.array(fc.boolean())), {
  noNullPrototype: true,
})
const values = fc.record(
  {
    body: nullable(fc.string()),
    price: nullable(fc.constantFrom('2.5', '2.50', 3, '-0.25')),
    big: nullable(fc.bigInt(-9n, 9n)),
    blob: nullable(fc.uint8Array({ minLength: 1, maxLength: 3 })),
    meta: nullable(json),
    dueAt: nullable(fc.date({ min: new Date(0), max: new Date('2037-01-01'), noInvalidDate: true })),
  },
  { requiredKeys: [] },
)

suite('random edits', ({ extend, load, stored }) => {
  test('a rollback keeps the changes, and a save leaves the row as it is stored', async () => {
    const prisma = extend({ version: 'version' })
    const post = await load(prisma)
    const property = fc.asyncProperty(values, async (edit) => {
      const { $changes, version } = post.$change(edit)
      await rolledBack(prisma, (tx) => post.$save(tx))
      expect(post.$changes).toEqual($changes)
      await post.$save()
      expect(post).toEqual(await stored())
      expect(post.version).toBe(version + Math.sign(Object.keys($changes).length))
      expect(post.$change(edit).$changes).toEqual({})
      post.$revert()
    })
    await fc.assert(property, { seed: 5, numRuns: 30 })
  })
})
