// Where the twins may differ, and why.
import { deepStrictEqual } from 'node:assert'
import type { Row } from '@prisma-traits/core'
import type { Provider } from '../providers.ts'
import type { GeneratedCall } from './calls.ts'
import { type Entry, THROWN } from './programs.ts'
import type { Surroundings } from './surroundings.ts'
import type { Tables } from './world.ts'

export type Normalise = (call: GeneratedCall, value: unknown) => unknown

const NESTED_WRITE = /"(create|connect|connectOrCreate|disconnect|update|upsert|delete|\w+Many)":|"set":[[{]/g
const INVALID = 'PrismaClientValidationError'

export function codeOf(error: unknown): string {
  const { code, name } = error as Row
  return error === THROWN ? 'thrown' : String(code ?? name)
}

export function errorsIn(log: readonly Entry[]): unknown[] {
  return log.flatMap((entry) => ('error' in entry ? [entry.error] : []))
}

/** Whether plain Prisma has failed where the traits may well succeed. */
export function isPrismasOwnFault(provider: Provider, error: unknown): boolean {
  const { message } = error as Error
  // On MariaDB it writes broken SQL for a write whose filter leads back to its own table.
  if (provider === 'mysql' && codeOf(error) === 'P2022') return true
  // Its emulation of Restrict refuses a delete for a row that the same delete takes.
  if (/required relation '(owner|tree)'/.test(message)) return true
  // PostgreSQL checks all keys again of a row that its transaction has made, also as a cascade unlinks it on the way.
  if (/\.delete(Many)?\(\)[\s\S]*`Task_(project|author)Id_fkey`/.test(message)) return true
  // It needs a right even for a write that changes no row. And it has faults with no code, as in its emulation of keys.
  return /permission denied|command denied|Expected zero or one element|Missing data field/.test(message)
}

/** Where a write changes the key of a row that points at itself, Prisma returns it with the key that it had before. */
export function losesOwnParent({ model, operation, args }: GeneratedCall, tables: Tables): boolean {
  const data = (args.data ?? args.update ?? {}) as Row
  const pointsAtItself = tables.Project?.some(({ id, parentId }) => id === parentId) === true
  const mayPointAtItself = data.parentId !== undefined || (data.parent !== undefined && pointsAtItself)
  return model.name === 'Project' && !operation.startsWith('create') && data.id !== undefined && mayPointAtItself
}

/** To link a one-to-one again, Prisma first unlinks it, and then misses a row that its upsert has named by that key. */
export function losesOwnKey({ operation, args }: GeneratedCall): boolean {
  const { user } = (args.update ?? {}) as { user?: Row }
  return operation === 'upsert' && user?.connectOrCreate !== undefined && 'userId' in Object(args.where)
}

/** Some malformed calls make Prisma's compiler panic. It is shared by both twins, and then fails whichever calls it next. */
export function isAfterPanic(error: unknown): boolean {
  return /ownership of Rust value/.test((error as Error).message)
}

/** We fail where a policy or a trigger passes over the row of a write. Prisma does so for some forms, and not for others. */
export function isPassedOver(error: unknown, { prepare, variant }: Surroundings): boolean {
  return prepare !== undefined && !variant && (error as { meta?: Row }).meta?.passedOver === true
}

/** Whether a generated call may fail so, when others run beside it. MySQL has a code of its own for a clash in a cascade. */
export function isLostRace(error: unknown): boolean {
  const codes = ['P2002', 'P2003', 'P2011', 'P2014', 'P2017', 'P2018', 'P2025', 'P2034']
  return codes.includes(codeOf(error)) || /would lead to a duplicate entry/.test((error as Error).message)
}

export function assertAlike(ours: readonly Entry[], wanted: readonly Entry[], normalise: Normalise): void {
  const shown = (log: readonly Entry[], other: readonly Entry[]): unknown[] =>
    log.map((entry, index) => {
      if ('value' in entry && entry.call.mayBeUnordered) return 'succeeded'
      if ('value' in entry) return { value: normalise(entry.call, inOrder(entry.call, entry.value)) }
      const code = codeOf(entry.error)
      // Its text shows the arguments, which must be those that the user wrote.
      if (code === INVALID) return { code, message: (entry.error as Error).message }
      const rival = other[index]
      const mayDiffer =
        rival && 'error' in rival && (!entry.call || mayHaveTwoFaults(entry.call, [entry.error, rival.error]))
      return mayDiffer && code !== 'thrown' ? 'failed' : { code }
    })
  deepStrictEqual(shown(ours, wanted), shown(wanted, ours))
}

/** A call with several faults fails on both sides, but either may meet another of them first. */
function mayHaveTwoFaults({ args, operation }: GeneratedCall, errors: readonly unknown[]): boolean {
  const codes = errors.map(codeOf).sort()
  if (codes.join() === 'P2002,P2003') return true
  // The row is missing, and the role could not delete it anyway.
  if (operation === 'delete' && codes.join() === 'P2025,P2039') return true
  const nested = JSON.stringify(args.data ?? [args.create, args.update]).match(NESTED_WRITE)?.length ?? 0
  const isRootMissing = errors.some((error) => (error as { meta?: Row }).meta?.operation === 'an update')
  return nested + (isRootMissing || codes.some((code) => ['P2003', 'P2014', 'P2039'].includes(code)) ? 1 : 0) > 1
}

/** The order in which `updateManyAndReturn` gives rows is not defined. */
function inOrder({ operation, fluent }: GeneratedCall, value: unknown): unknown {
  // For a row that its own nested delete took, Prisma's update gives null and its upsert an empty list.
  if (operation === 'upsert' && (fluent ? value === undefined : Array.isArray(value))) return null
  if (operation !== 'updateManyAndReturn') return value
  const text = (row: unknown): string => JSON.stringify(Object.entries(row as object).sort())
  return (value as unknown[]).toSorted((a, b) => (text(a) < text(b) ? -1 : 1))
}
