import fc from 'fast-check'
import { expect, test } from 'vitest'
import { suite } from './support.ts'

const STATES = ['DRAFT', 'REVIEW', 'PUBLISHED', 'WITHDRAWN']
const state = fc.constantFrom(...STATES)
const machine = fc.record(
  Object.fromEntries([...STATES, '*'].map((from) => [from, fc.subarray(STATES, { maxLength: 2 })])),
)

suite('random machines', ({ db, staged, posts }) => {
  test('a bulk write succeeds exactly when every row may move, and otherwise changes none', async () => {
    const property = fc.asyncProperty(
      machine,
      fc.array(state, { minLength: 1, maxLength: 3 }),
      state,
      async (transitions, stages, to) => {
        await db.prisma.post.deleteMany()
        await db.prisma.post.createMany({ data: stages.map((stage) => ({ stage })) })
        const isLegal = stages.every((from) => [from, ...transitions[from], ...transitions['*']].includes(to))
        const outcome = await staged({ transitions })
          .post.updateMany({ data: { stage: to } })
          .catch(({ code }) => code)
        expect(outcome).toEqual(isLegal ? { count: stages.length } : 'ILLEGAL_TRANSITION')
        expect((await posts()).map(({ stage }) => stage)).toEqual(stages.map((from) => (isLegal ? to : from)))
      },
    )
    await fc.assert(property, { seed: 5, numRuns: 30 })
  })
})
