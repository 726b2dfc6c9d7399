import { deepStrictEqual } from 'node:assert'
import { setImmediate } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import type { Fixture } from '../open-fixture.ts'
import { generateCall, seedCalls } from './calls.ts'
import {
  assertAlike,
  errorsIn,
  isAfterPanic,
  isLostRace,
  isPassedOver,
  isPrismasOwnFault,
  losesOwnKey,
  losesOwnParent,
  type Normalise,
} from './compare.ts'
import { Dice } from './dice.ts'
import { dump } from './dump.ts'
import { isEmulatedWrongly, withoutDanglingKeys } from './emulation.ts'
import { malformed } from './malformed.ts'
import { callsOf, describeProgram, type Entry, generateProgram, type Program, runProgram } from './programs.ts'
import type { Surroundings } from './surroundings.ts'
import { type GrammarOptions, type Tables, World } from './world.ts'

export interface Step {
  readonly program: Program
  readonly log: readonly Entry[]
  /** What our database stored before and after it. */
  readonly before: Tables
  readonly after: Tables
}

/** What is under test, and how it is meant to differ from plain Prisma. */
export interface Subject {
  extend(prisma: object): object
  readonly grammar: GrammarOptions
  /** Whether its deletes need the rights of an update. */
  readonly deletesAreUpdates?: boolean
  /** Whether a call has failed for a documented difference, and so is not run on the twin. */
  isExcused?(error: unknown): boolean
  /** Removes documented differences from either side's result. */
  readonly normalise?: Normalise
  /** What `stored` would be on the twin. */
  asTwin?(stored: Tables): Tables
  check?(step: Step, client: object): Promise<void> | void
  /** Prepares our database, and gives a way to run what the test itself writes there. */
  install?(): Promise<Side['aside']>
  /** Runs before the tables are filled anew. */
  reset?(): void
  /** What must hold after calls have raced, for which no twin can say what happens. */
  checkRace(before: Tables, after: Tables): void
}

/** A database, with the client that makes the calls. */
export interface Side {
  readonly db: Fixture
  readonly caller: object
  /** Runs what the test itself writes. */
  aside<T>(write: () => Promise<T>): Promise<T>
}

export interface Twins {
  /** Runs plain Prisma, and is always right. */
  readonly plain: Side
  readonly ours: Side
  readonly subject: Subject
  readonly surroundings: Surroundings
}

const CALLS_PER_RUN = 75
const MAX_FAULTS = 5
const RACERS = 3
const LEVELS = ['ReadUncommitted', 'ReadCommitted', 'RepeatableRead', 'Serializable']

async function reset({ db, aside }: Side, { aroundReset }: Surroundings): Promise<void> {
  const [before, after] = aroundReset?.[db.provider] ?? []
  if (before) await db.execute(before)
  await aside(db.reset)
  if (after) await db.execute(after)
}

async function run(client: object, program: Program, isSerial: boolean): Promise<Entry[]> {
  const log: Entry[] = []
  // The log holds the error.
  await runProgram(client, program, log, isSerial).catch(() => {})
  return log
}

function programOf({ ours, surroundings }: Twins, world: World, seed: number): Program {
  const { provider } = ours.db
  const dice = new Dice(seed + 1)
  const call = generateCall(world, provider, seed)
  switch (surroundings.calls) {
    case 'malformed':
      return { kind: 'call', call: dice.chance(60) ? malformed(dice, call) : call }
    case 'isolated': {
      const isolationLevel = provider === 'sqlite' ? 'Serializable' : dice.pick(LEVELS)
      return { kind: 'transaction', parts: [{ kind: 'call', call }], fails: false, usesOuter: false, isolationLevel }
    }
    case 'nested':
      return generateProgram(dice, () => generateCall(world, provider, dice.below(2 ** 30)))
    default:
      return { kind: 'call', call }
  }
}

/** Runs the same calls on both databases, and throws at the first difference. Returns how many calls it compared. */
async function playTwins(twins: Twins, seed: number, seeds: readonly number[]): Promise<number> {
  const { plain, ours, subject, surroundings } = twins
  const { normalise = (_, value) => value, asTwin = (stored) => stored } = subject
  const { schema, provider } = ours.db
  const isEmulated = surroundings.variant === 'emulated'
  // Prisma's emulation fails at some changes of a key, and leaves others half done.
  const world = new World(schema, {
    ...subject.grammar,
    ...(isEmulated && { isUnrestricted: false }),
  })
  await Promise.all([reset(plain, surroundings), reset(ours, surroundings)])
  // SQLite never waits, and libSQL frees its connections only between turns of the event loop.
  await setImmediate()
  subject.reset?.()
  for (const call of seedCalls(world, seed)) {
    await Promise.all([plain, ours].map(({ db }) => run(db.prisma, { kind: 'call', call }, true)))
    world.see(await dump(plain.db, schema))
  }
  world.see(await withoutDanglingKeys(plain.db, await dump(plain.db, schema)))
  const mended = (tables: Tables): Promise<Tables> => ours.aside(() => withoutDanglingKeys(ours.db, tables))
  let stored = await mended(await dump(ours.db, schema))
  let compared = 0

  /** Gives false where the two databases have parted for a reason that is no fault. */
  const play = async (program: Program): Promise<boolean> => {
    if (isEmulated && callsOf(program).some(isEmulatedWrongly)) return true
    if (callsOf(program).some((call) => losesOwnParent(call, stored) || losesOwnKey(call))) return true
    const log = await run(ours.caller, program, false)
    const isWrite = callsOf(program).some((call) => call.isWrite)
    const step = { program, log, before: stored, after: isWrite ? await dump(ours.db, schema) : stored }
    stored = step.after
    try {
      await subject.check?.(step, ours.caller)
      if (
        errorsIn(log).some(
          (error) => isPassedOver(error, surroundings) || isAfterPanic(error) || subject.isExcused?.(error),
        )
      ) {
        if (program.kind === 'call') deepStrictEqual(step.after, step.before)
        return isDeepStrictEqual(step.after, step.before)
      }
      const wanted = await run(plain.caller, program, true)
      if (errorsIn(wanted).some((error) => isPrismasOwnFault(provider, error)))
        return isDeepStrictEqual(asTwin(stored), await dump(plain.db, schema))
      assertAlike(log, wanted, normalise)
      compared += log.filter((entry) => entry.call).length
      if (!isWrite) return true
      const expected = await dump(plain.db, schema)
      deepStrictEqual(asTwin(stored), expected)
      world.see(isEmulated ? await withoutDanglingKeys(plain.db, expected) : expected)
      if (isEmulated) stored = await mended(stored)
      return true
    } catch (error) {
      throw new Error(`${describeProgram(program)}\n${(error as Error).message}`, { cause: errorsIn(log)[0] })
    }
  }

  if (surroundings.calls === 'racing') return race(twins, world, seeds)
  for (const one of seeds) if (compared >= seeds.length || !(await play(programOf(twins, world, one)))) break
  return compared
}

/** Runs writes at once on our database alone. Returns how many it ran. */
async function race({ ours, subject }: Twins, world: World, seeds: readonly number[]): Promise<number> {
  const { schema, provider } = ours.db
  let before = await dump(ours.db, schema)
  let count = 0
  for (; count + RACERS <= seeds.length; count += RACERS) {
    const dice = new Dice(seeds[count] as number)
    const programs: Program[] = []
    while (programs.length < RACERS) {
      const call = generateCall(world, provider, dice.below(2 ** 30))
      if (call.isWrite) programs.push({ kind: 'call', call })
    }
    const logs = await Promise.all(programs.map((program) => run(ours.caller, program, false)))
    const after = await dump(ours.db, schema)
    try {
      for (const error of errorsIn(logs.flat())) {
        if (!isLostRace(error) && !subject.isExcused?.(error) && !isPrismasOwnFault(provider, error)) throw error
      }
      subject.checkRace(before, after)
    } catch (error) {
      throw new Error(`${programs.map(describeProgram).join('\n')}\n${(error as Error).message}`, { cause: error })
    }
    world.see(subject.asTwin?.(after) ?? after)
    before = after
  }
  return count
}

/** The seeded property, over at least `calls` compared calls. `TWIN_CALLS` makes it longer and `TWIN_SEED` different. */
export async function assertTwins(twins: Twins, calls: number): Promise<number> {
  const seed = fc.noBias(fc.nat())
  const runs = fc.tuple(seed, fc.array(seed, { minLength: CALLS_PER_RUN, maxLength: CALLS_PER_RUN }))
  const wanted = Number(process.env.TWIN_CALLS ?? calls)
  const faults: string[] = []
  let compared = 0
  // Twins that keep parting must not make the test endless, or pass it.
  const samples = fc.sample(runs, { seed: Number(process.env.TWIN_SEED ?? 1), numRuns: Math.ceil(wanted / 10) })
  for (const [index, [first, rest]] of samples.entries()) {
    if (compared >= wanted) break
    if (process.env.TWIN_RUN !== undefined && Number(process.env.TWIN_RUN) !== index) continue
    try {
      compared += await playTwins(twins, first, rest)
    } catch (error) {
      const { message, cause } = error as Error
      if (faults.push(`TWIN_RUN=${index} ${message}\n${(cause as Error | undefined)?.message ?? ''}`) >= MAX_FAULTS)
        break
    }
  }
  if (faults.length > 0) throw new Error(faults.join('\n\n'))
  return compared
}
