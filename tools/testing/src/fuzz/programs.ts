// Several generated calls in one transaction: one after another, at once, as a batch, or in a nested transaction.
import { describeCall, type GeneratedCall, startCall } from './calls.ts'
import type { Dice } from './dice.ts'

export type Program =
  | { readonly kind: 'call'; readonly call: GeneratedCall }
  | { readonly kind: 'together' | 'batch'; readonly calls: readonly GeneratedCall[] }
  | {
      readonly kind: 'transaction'
      readonly parts: readonly Program[]
      /** Whether its body throws at its end. */
      readonly fails: boolean
      /** Whether its parts use the `tx` around it, and not their own. */
      readonly usesOuter: boolean
      readonly isolationLevel?: string
    }

/** What one call gave, or with no `call` what a nested transaction threw. */
export type Entry =
  { readonly call: GeneratedCall; readonly value: unknown } | { readonly call?: GeneratedCall; readonly error: unknown }

interface Transactional {
  $transaction(input: unknown, options?: object): Promise<unknown>
}

const LONG = { timeout: 60_000, maxWait: 60_000 }
const MAX_DEPTH = 3
export const THROWN: Error = new Error('thrown by the program')

export function generateProgram(dice: Dice, next: () => GeneratedCall, depth = 0): Program {
  const some = <T>(make: () => T): T[] => Array.from({ length: 2 + dice.below(2) }, make)
  // The order of concurrent reads among writes is Prisma's to choose.
  const write = (): GeneratedCall => {
    for (;;) {
      const call = next()
      if (call.isWrite) return call
    }
  }
  if (depth === 0 && dice.chance(25)) return { kind: 'batch', calls: some(next) }
  if (depth > 0 && dice.chance(25)) return { kind: 'together', calls: some(write) }
  if (depth >= MAX_DEPTH || (depth > 0 && dice.chance(45))) return { kind: 'call', call: next() }
  // A failure ends the transaction that it is in, so the outermost holds mostly nested ones.
  const part = (): Program => {
    const inner = generateProgram(dice, next, depth + 1)
    return depth > 0 || inner.kind === 'transaction'
      ? inner
      : { kind: 'transaction', parts: [inner], fails: false, usesOuter: false }
  }
  const parts = some(part)
  const usesOuter = depth > 0 && parts.every(({ kind }) => kind !== 'transaction') && dice.chance(30)
  return { kind: 'transaction', parts, fails: dice.chance(depth === 0 ? 10 : 25), usesOuter }
}

/** Runs a program, and notes all that it gives in `log`. Calls that are made at once run one by one where `isSerial`. */
export async function runProgram(client: object, program: Program, log: Entry[], isSerial: boolean): Promise<void> {
  const note = async (call: GeneratedCall, running: PromiseLike<unknown>): Promise<void> => {
    try {
      log.push({ call, value: await running })
    } catch (error) {
      log.push({ call, error })
      throw error
    }
  }
  const { $transaction } = client as Transactional
  switch (program.kind) {
    case 'call':
      return note(program.call, startCall(client, program.call))
    case 'together': {
      const started = program.calls.map((call) => startCall(client, call))
      if (!isSerial) await Promise.allSettled(started)
      for (const [index, call] of program.calls.entries()) await note(call, started[index] as Promise<unknown>)
      return
    }
    case 'batch': {
      const batch = $transaction.call(
        client,
        program.calls.map((call) => startCall(client, call)),
        LONG,
      )
      const values = (await batch.catch((error) => void log.push({ error }))) as unknown[] | undefined
      if (values) log.push(...program.calls.map((call, index) => ({ call, value: values[index] })))
      return
    }
    case 'transaction': {
      const { parts, fails, usesOuter, isolationLevel } = program
      const body = async (tx: object): Promise<void> => {
        for (const part of parts) await runProgram(usesOuter ? client : tx, part, log, isSerial)
        if (fails) throw THROWN
      }
      await $transaction.call(client, body, { ...LONG, isolationLevel }).catch((error) => log.push({ error }))
    }
  }
}

export function callsOf(program: Program): readonly GeneratedCall[] {
  if (program.kind === 'transaction') return program.parts.flatMap(callsOf)
  return program.kind === 'call' ? [program.call] : program.calls
}

export function describeProgram(program: Program): string {
  if (program.kind === 'call') return describeCall(program.call)
  if (program.kind !== 'transaction') return `${program.kind}[\n${program.calls.map(describeCall).join('\n')}\n]`
  const { parts, kind, ...settings } = program
  return `${kind}${JSON.stringify(settings)}[\n${parts.map(describeProgram).join('\n')}\n]`
}
