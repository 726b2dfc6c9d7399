import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { ROUNDS, randomIntegers, SEED, World, worldsOf } from './fault-world.ts'
import { CROSSED, describeRoutes, IN_PLACE, NINE_PAIRS, type Route, SERVERS } from './support.ts'

const WORKER = fileURLToPath(new URL('fault-worker.mjs', import.meta.url))
// Each kill costs a process. These routes have each engine as a source and as a target.
const SOME: Route[] =
  CROSSED.length > 0 ? [...CROSSED.filter((route) => route.includes('sqlite')), ...SERVERS] : [['sqlite', 'sqlite']]
const timeout = 600_000

describeRoutes(
  'SIGKILL',
  process.env.FAULT_ROUTES === 'all' ? [...NINE_PAIRS, ...IN_PLACE] : [...SOME, ...IN_PLACE],
  (t) => {
    /** Answers whether the worker was killed. */
    const run = (action: string, options: object, fault: object) =>
      new Promise<boolean>((resolve, reject) => {
        const connect = { source: t.source.url, target: t.target.url, serverSide: t.source === t.target }
        const job = { connect, action, options: { table: 'posts', where: {}, ...options }, ...fault }
        execFile(process.execPath, [WORKER], { env: { ...process.env, FAULT_JOB: JSON.stringify(job) } }, (error) =>
          !error || error.signal === 'SIGKILL' ? resolve(error !== null) : reject(error),
        )
      })

    it.for(worldsOf(t))(
      'before each write of a move and of a restore loses and doubles nothing (%#)',
      { timeout },
      async (comments) => {
        const world = await new World(t, 8, comments).create()
        const kills = { move: 0, restore: 0 }
        for (let step = 1; step === 1 || Math.max(kills.move, kills.restore) === step - 1; step++) {
          await world.refill()
          for (const action of ['move', 'restore'] as const) {
            if (kills[action] === step - 1 && (await run(action, {}, { step }))) kills[action]++
            await world.rerun(action, `${action}, step ${step}`)
          }
        }
        expect(Math.min(kills.move, kills.restore)).toBeGreaterThanOrEqual(3)
      },
    )

    it('at random moments, among other writers and another worker, loses and doubles nothing', {
      timeout,
    }, async () => {
      const world = await new World(t, 120).create()
      const random = randomIntegers(SEED)
      for (let round = 0; round < ROUNDS; round++) {
        const action = round % 3 === 2 ? 'restore' : 'move'
        if (action === 'move') await world.refill()
        const worker = () => run(action, { chunkSize: 4 }, { afterMs: random(100) })
        await world.whileWriting(Promise.all([worker(), worker()]))
        await world.rerun(action, `seed ${SEED}, round ${round}`)
      }
    })
  },
)
