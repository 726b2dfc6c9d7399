import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { readSchema, type Schema } from '@prisma-traits/core'
import fc from 'fast-check'
import type { Fixture } from '../open-fixture.ts'
import { describeCall, type GeneratedCall, generateCall, type Outcome, runCall, seedCalls } from './calls.ts'
import { dump } from './dump.ts'
import { type GrammarOptions, type Tables, World } from './world.ts'

export const twinClients: URL = new URL('../../generated/twin', import.meta.url)
export const twinSchema: Schema = readSchema(readFileSync(new URL('twin.prisma', import.meta.url), 'utf8'))

export interface Step {
  readonly call: GeneratedCall
  readonly outcome: Outcome
  /** What our database stored before and after the call. */
  readonly before: Tables
  readonly after: Tables
}

export interface Twins {
  /** Runs plain Prisma, and is always right. */
  readonly plain: Fixture
  readonly ours: Fixture
  /** A client on `ours`, with the extensions under test. */
  readonly client: object
  readonly grammar: GrammarOptions
  /** Whether the call has failed for a documented difference, and so is not run on the twin. */
  isExcused?(step: Step): boolean
  /** Removes documented differences from either side's result. */
  normalise?(call: GeneratedCall, value: unknown): unknown
  /** What `stored` would be on the twin. */
  asTwin?(stored: Tables): Tables
  check?(step: Step): Promise<void> | void
}

type Failure = Extract<Outcome, { code: string }>

const CALLS_PER_RUN = 50
const NESTED_WRITE = /"(create|connect|connectOrCreate|disconnect|update|upsert|delete|\w+Many)":|"set":[[{]/g

/** Runs the same calls on both databases, and throws at the first difference. Returns how many calls it compared. */
export async function playTwins(twins: Twins, seed: number, seeds: readonly number[]): Promise<number> {
  const { plain, ours, client, normalise = (_, value) => value, asTwin = (stored) => stored } = twins
  const world = new World(twinSchema, twins.grammar)
  await Promise.all([plain.reset(), ours.reset()])
  let stored = await dump(ours, twinSchema)
  let compared = 0

  let hasParted = false
  const play = async (call: GeneratedCall): Promise<void> => {
    if (hasParted) return
    const outcome = await runCall(client, call)
    const step = { call, outcome, before: stored, after: call.isWrite ? await dump(ours, twinSchema) : stored }
    stored = step.after
    const shown = (one: Outcome): unknown =>
      'code' in one ? { code: one.code } : { value: normalise(call, inOrder(call, one.value)) }
    try {
      await twins.check?.(step)
      if (twins.isExcused?.(step)) return
      const wanted = await runCall(plain.prisma, call)
      // On MariaDB, Prisma writes broken SQL for a write whose filter leads back to its own table. Ours may succeed.
      if (ours.provider === 'mysql' && 'code' in wanted && wanted.code === 'P2022') {
        hasParted = !isDeepStrictEqual(step.before, step.after)
        return
      }
      if (!('code' in outcome && 'code' in wanted && mayHaveTwoFaults(call, outcome, wanted)))
        deepStrictEqual(shown(outcome), shown(wanted))
      compared++
      if (!call.isWrite) return
      const expected = await dump(plain, twinSchema)
      deepStrictEqual(asTwin(stored), expected)
      world.see(expected)
    } catch (error) {
      const cause = 'error' in outcome ? outcome.error : undefined
      throw Object.assign(new Error(`${describeCall(call)}\n${(error as Error).message}`, { cause }), { step })
    }
  }
  for (const call of seedCalls(world, seed)) await play(call)
  for (const one of seeds) await play(generateCall(world, ours.provider, one))
  return compared
}

/** A call with several faults fails on both sides, but either may meet another of them first. */
function mayHaveTwoFaults({ args }: GeneratedCall, { code, error }: Failure, other: Failure): boolean {
  if ([code, other.code].sort().join() === 'P2002,P2003') return true
  const nested = JSON.stringify(args.data ?? [args.create, args.update]).match(NESTED_WRITE)?.length ?? 0
  const isRootMissing = (error as { meta?: { operation?: unknown } }).meta?.operation === 'an update'
  return nested + (isRootMissing || code === 'P2003' ? 1 : 0) > 1
}

/** The order in which `updateManyAndReturn` gives rows is not defined. */
function inOrder({ operation, fluent }: GeneratedCall, value: unknown): unknown {
  // For a row that its own nested delete took, Prisma's update gives null and its upsert an empty list.
  if (operation === 'upsert' && (fluent ? value === undefined : Array.isArray(value))) return null
  if (operation !== 'updateManyAndReturn') return value
  const text = (row: unknown): string => JSON.stringify(Object.entries(row as object).sort())
  return (value as unknown[]).toSorted((a, b) => (text(a) < text(b) ? -1 : 1))
}

/** The seeded property. `TWIN_CALLS` makes it longer and `TWIN_SEED` different. */
export async function assertTwins(twins: Twins, defaultCalls: number): Promise<number> {
  const seed = fc.noShrink(fc.noBias(fc.nat()))
  const seeds = fc.array(seed, { minLength: CALLS_PER_RUN, maxLength: CALLS_PER_RUN })
  let compared = 0
  await fc.assert(
    fc.asyncProperty(seed, seeds, async (first, rest) => {
      compared += await playTwins(twins, first, rest)
    }),
    {
      seed: Number(process.env.TWIN_SEED ?? 1),
      numRuns: Math.ceil(Number(process.env.TWIN_CALLS ?? defaultCalls) / CALLS_PER_RUN),
      includeErrorInReport: true,
    },
  )
  return compared
}
