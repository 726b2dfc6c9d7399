// `history` and `asOf`.
import {
  type Args,
  type Call,
  checkKeys,
  holdsDeleted,
  isAbsent,
  type Model,
  markerColumns,
  pick,
  type Row,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import { isReached, noSuchEntry, pointOf } from './moment.ts'
import { pastRow, unknownField } from './past-row.ts'
import { entriesOf, findSubject, OTHERS, type Subject } from './row-trail.ts'
import { auditOf, type Entry, runtimeIn, type Trail } from './trail.ts'
import type { HistoryEntry } from './types.ts'

const MAX_TAKE = 1000

export async function readHistory(trail: Trail, call: Call, args: Args): Promise<HistoryEntry[]> {
  const model = call.model as Model
  const refuse = (problem: string): never => {
    throw new TraitError('INVALID_ARGUMENT', `${model.name}.history takes ${problem}.`, { model: model.name })
  }
  const take = (isAbsent(args.take) ? 50 : args.take) as number
  if (!Number.isInteger(take) || take < 1 || take > MAX_TAKE) refuse(`take as a whole number from 1 to ${MAX_TAKE}`)
  const before = isAbsent(args.before) ? undefined : pointOf(model, args.before, `before of ${model.name}.history`)
  if (before instanceof Date) refuse('as before an entry or its id, since two entries may have one time')
  const subject = await findSubject(call, args.where as Where)
  if (!subject) return []

  const omitted = call.omitted(model)
  const shown = ({ from, to, ...entry }: Entry): HistoryEntry => {
    const names = Object.keys(to).filter((name) => !omitted[name])
    return { ...entry, changes: Object.fromEntries(names.map((name) => [name, { from: from[name], to: to[name] }])) }
  }
  return call.transaction(async (store) => {
    auditOf(await runtimeIn(store), trail, model)
    const page: HistoryEntry[] = []
    let hasBegun = before === undefined
    for await (const entry of entriesOf(store, trail, subject)) {
      if (entry === OTHERS || (hasBegun && page.push(shown(entry)) === take)) break
      hasBegun ||= isReached(before as string, entry)
    }
    if (!hasBegun) throw noSuchEntry(model)
    return page
  })
}

/** The row is read before its entries, and a write between the two looks like a gap. So `read` gets a second go. */
export async function withSubject<T>(
  call: Call,
  where: unknown,
  read: (subject: Subject | undefined) => Promise<T>,
): Promise<T> {
  const attempt = async (): Promise<T> => read(await findSubject(call, where as Where))
  return attempt().catch((error) =>
    error instanceof TraitError && error.code === 'HISTORY_GAP' ? attempt() : Promise.reject(error),
  )
}

function selected(model: Model, { select, omit }: Args, omitted: Args): string[] {
  const all = [...model.fields.keys()]
  for (const [name, given] of Object.entries({ select, omit }))
    if (!isAbsent(given)) checkKeys(given, all, `${name} of ${model.name}.asOf`, 'INVALID_ARGUMENT')
  if (isAbsent(select)) return all.filter((name) => !((omit as Args | undefined)?.[name] ?? omitted[name]))
  if (isAbsent(omit)) return all.filter((name) => (select as Args)[name] === true)
  throw new TraitError('INVALID_ARGUMENT', `${model.name}.asOf takes select or omit, not both.`, { model: model.name })
}

/** `asked` is the call as it was made, before it was widened to deleted rows. */
export function readAsOf(trail: Trail, call: Call, args: Args, asked: Call): Promise<Row | null> {
  const model = call.model as Model
  const point = pointOf(model, args.at, `at of ${model.name}.asOf`)
  const fields = selected(model, args, call.omitted(model))
  const marker = asked.scope.deleted || asked.scope.deletedEverywhere ? undefined : asked.markerOf(model)
  const marking = markerColumns(marker)

  return withSubject(call, args.where, async (subject) => {
    const past =
      subject && (await call.transaction((store) => pastRow(store, trail, subject, point, [...marking, ...fields])))
    if (!past) return null
    const check = (names: readonly string[], way: string): void => {
      for (const [name, doubt] of past.doubts) if (names.includes(name)) throw unknownField(model, name, doubt, way)
    }
    check(marking, 'To read the rest, leave it out with select or omit, through withDeleted().')
    if (marker && holdsDeleted(marker, past.values)) return null
    check(fields, 'To read the rest, leave it out with select or omit.')
    return pick(past.values, fields)
  })
}
