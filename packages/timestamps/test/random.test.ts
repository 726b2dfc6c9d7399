import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NOW, OLD, one, suite } from './support.ts'

const data = fc.record({ text: fc.constantFrom('a', 'b'), views: fc.nat(1) }, { requiredKeys: [] })
const write = fc.constantFrom(
  ({ comment }, data) => comment.updateMany({ data }),
  ({ comment }, update) => comment.upsert({ ...one, create: {}, update }),
  ({ post }, data) => post.update({ ...one, data: { comments: { update: { ...one, data } } } }),
)

suite('random writes', ({ db, extend, stored }) => {
  test('a row and its parent move exactly when a write is significant', async () => {
    const property = fc.asyncProperty(write, data, fc.boolean(), async (run, values, ignoreEqual) => {
      const reset = { updatedAt: OLD, version: 0 }
      await db.prisma.post.update({
        ...one,
        data: { ...reset, comments: { update: { ...one, data: { ...reset, text: 'a' } } } },
      })
      const comment = { version: 'version', ignore: ['views'], touch: ['post'], ignoreEqual }
      await run(extend({ models: { comment, post: { version: 'version' } } }), values)
      const isSignificant = ignoreEqual ? values.text === 'b' : 'text' in values
      const expected = isSignificant ? { updatedAt: NOW, version: 1 } : reset
      expect([await stored('comment'), await stored('post')]).toMatchObject([expected, expected])
    })
    await fc.assert(property, { seed: 5, numRuns: 30 })
  })
})
