import { setImmediate } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { findMarker } from '@prisma-traits/core'
import { describeDatabases } from '@prisma-traits/testing'
import { dump, twinClients } from '@prisma-traits/testing/fuzz'
import { expect, onTestFinished, test, vi } from 'vitest'
import { describeCall, generateCall, seedCalls, startCall } from '../../../tools/testing/src/fuzz/calls.ts'
import { isPrismasOwnFault } from '../../../tools/testing/src/fuzz/compare.ts'
import { Dice } from '../../../tools/testing/src/fuzz/dice.ts'
import { World } from '../../../tools/testing/src/fuzz/world.ts'
import { softDelete } from '../src/index.ts'
import { LONG, NOW } from './support/databases.ts'

const CALLS = Number(process.env.TWIN_CALLS ?? 240)
const CALLS_PER_RUN = 60
const UNDO = new Error('undo')
const isMarker = (model, field) => findMarker(model)?.field === field

function markerData(model, isDeleted) {
  const { field, kind, liveValue } = findMarker(model)
  return { [field.name]: isDeleted ? kind === 'boolean' || NOW : liveValue }
}

/** Some updates also write the marker, as an app does that keeps it by hand. */
function withMarkerWrite(dice, call) {
  const key = call.operation === 'upsert' ? 'update' : 'data'
  if (!call.operation.startsWith('up') || !findMarker(call.model) || !dice.chance(35)) return call
  const data = { ...(dice.chance(40) && call.args[key]), ...markerData(call.model, dice.chance(50)) }
  return { ...call, args: { ...call.args, [key]: data } }
}

describeDatabases(
  'observing generated calls',
  twinClients(),
  (db) => {
    /** What a call gives and stores, in a transaction that is rolled back. */
    async function tried(client, call) {
      let outcome = null
      const attempt = async (tx) => {
        const value = await startCall(tx, call)
        const query = (sql) => tx.$queryRawUnsafe(sql)
        outcome = { value, stored: call.isWrite && (await dump({ provider: db.provider, query }, db.schema)) }
        throw UNDO
      }
      const error = await client.$transaction(attempt, LONG).catch((thrown) => thrown)
      return outcome ?? { code: error.code ?? error.name, isPrismas: isPrismasOwnFault(db.provider, error) }
    }

    async function fill(seed, options) {
      const [world, dice] = [
        new World(db.schema, { isReadOnly: isMarker, isOpaque: isMarker, isUnrestricted: false }),
        new Dice(seed),
      ]
      await db.reset()
      await setImmediate()
      for (const call of seedCalls(world, seed)) {
        await startCall(db.prisma, call).catch(() => {})
        world.see(await dump(db, db.schema))
      }
      const marked = [...db.schema.models.values()].filter((model) => findMarker(model))
      for (const model of [1, 2, 3, 4].map(() => dice.pick(marked))) {
        const where = { id: world.anyRow(dice, model).id }
        const write = dice.chance(50)
          ? db.prisma[model.clientKey].updateMany({ where, data: markerData(model, true) })
          : db.prisma.$extends(softDelete(options))[model.clientKey].deleteMany({ where })
        await write.catch(() => {})
      }
      return world
    }

    test('gives what plain Prisma gives, and misses no call that would differ', { timeout: 0 }, async () => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
      onTestFinished(() => warn.mockRestore())
      const [faults, counts] = [[], { differing: 0, same: 0, needless: 0 }]
      const first = Number(process.env.TWIN_SEED ?? 1) * 100_000
      for (let seed = first; seed < first + CALLS && faults.length < 5; seed += CALLS_PER_RUN) {
        const options = { now: () => NOW, markerWrites: (seed / CALLS_PER_RUN) % 2 < 1 ? 'follow' : 'row' }
        const [world, inForce] = [await fill(seed, options), db.prisma.$extends(softDelete(options))]
        for (let next = seed; next < seed + CALLS_PER_RUN; next++) {
          const [reports, call] = [[], withMarkerWrite(new Dice(next + 1), generateCall(world, db.provider, next))]
          const observing = db.prisma.$extends(softDelete({ ...options, observe: (report) => reports.push(report) }))
          const plain = await tried(db.prisma, call)
          if (!isDeepStrictEqual(await tried(observing, call), plain)) faults.push(`changed: ${describeCall(call)}`)
          const other = await tried(inForce, call)
          // A call with several faults may fail for another of them first.
          if (plain.isPrismas || (plain.code && other.code)) continue
          const differs = !isDeepStrictEqual(other, plain)
          if (differs && reports.length === 0)
            faults.push(`missed at ${next}, ${plain.code} ${other.code}: ${describeCall(call)}`)
          counts[differs ? 'differing' : reports.length > 0 ? 'needless' : 'same']++
        }
      }
      expect(faults).toEqual([])
      expect(counts.differing).toBeGreaterThan(CALLS / 10)
      // Reporting every call would miss none either.
      expect(counts.needless).toBeLessThan(counts.same / 4)
    })
  },
  { recordStatements: false, errorFormat: 'minimal' },
)
