import { expect, it, onTestFinished } from 'vitest'
import { ROUNDS, randomIntegers, SEED, World, worldsOf } from './fault-world.ts'
import { type LoopbackProxy, openProxy } from './proxy.ts'
import { describeRoutes, IN_PLACE, NINE_PAIRS, type Route, SERVERS } from './support.ts'

const ALL = [...NINE_PAIRS, ...IN_PLACE].filter(([from, to]) => from !== 'sqlite' || (to !== 'sqlite' && to !== 'same'))
const SOME: Route[] = [...SERVERS, ['mysql', 'postgresql'], ['postgresql', 'same'], ['mysql', 'same']]
const timeout = 600_000

describeRoutes('a cut connection', process.env.FAULT_ROUTES === 'all' ? ALL : SOME, (t) => {
  async function throughProxies(watch: LoopbackProxy['watch']) {
    const urls = [...new Set([t.source, t.target])].map(async ({ provider, url }) => {
      if (provider === 'sqlite') return url
      const proxy = Object.assign(await openProxy(url), { watch })
      onTestFinished(proxy.close)
      return proxy.url
    })
    const [source, target = source] = await Promise.all(urls)
    return t.open({ source, target })
  }

  it.for(worldsOf(t))(
    'at each step of a move and of a restore is mended by the same run, which counts right (%#)',
    { timeout },
    async (comments) => {
      const world = await new World(t, 4, comments).create()
      const state = { scanned: false, left: 0 }
      // A COMMIT is two steps: lost on its way, and carried out unanswered.
      const archiver = await throughProxies((message) => {
        const counts =
          state.scanned && /BEGIN|START|INSERT|UPDATE|DELETE|COMMIT|COPY|LOAD|_archive_batch. = /.test(message)
        state.scanned ||= /ORDER BY .* LIMIT/s.test(message)
        if (!counts || state.left <= 0) return undefined
        if (--state.left === 0) return /^.{5}COMMIT/s.test(message) ? 'cut' : 'cut after'
        return /^.{5}COMMIT/s.test(message) && --state.left === 0 ? 'cut after' : undefined
      })
      let step = 1
      for (let cut = true; cut; step++) {
        cut = false
        await world.refill()
        for (const action of ['move', 'restore'] as const) {
          Object.assign(state, { scanned: false, left: step })
          const where = `${action}, step ${step}`
          expect(await archiver[action]({ table: 'posts', where: {} }), where).toMatchObject({
            count: 3,
            skipped: [],
            warnings: [],
          })
          await world.expectWhole(where)
          cut ||= state.left === 0
        }
      }
      expect(step).toBeGreaterThan(6)
    },
  )

  it('at random moments, among other writers, loses and doubles nothing', { timeout }, async () => {
    const world = await new World(t, 40).create()
    const random = randomIntegers(SEED)
    let [cutsLeft, cuts] = [0, 0]
    const archiver = await throughProxies(() => {
      if (cutsLeft === 0 || random(40) > 0) return undefined
      cutsLeft--
      return cuts++ % 2 === 0 ? 'cut' : 'cut after'
    })
    for (let round = 0; round < ROUNDS; round++) {
      const action = round % 3 === 2 ? 'restore' : 'move'
      if (action === 'move') await world.refill()
      cutsLeft = 4
      await world.whileWriting(archiver[action]({ table: 'posts', where: {}, chunkSize: 4 }))
      await world.rerun(action, `seed ${SEED}, round ${round}`)
    }
    expect(cuts).toBeGreaterThan(0)
  })
})
