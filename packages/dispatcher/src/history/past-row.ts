// A row at an earlier moment. It is the present row with the later entries undone, and each value must agree with the last
// entry before that moment. Where it does not, something has written the column past the trail, and nobody knows when.
import { type Field, type Model, type Row, type Store, sameValue, TraitError } from '@prisma-traits/core'
import { isReached, noSuchEntry, type Point } from './moment.ts'
import { entriesOf, OTHERS, type Subject } from './row-trail.ts'
import { auditOf, type Entry, lastImage, runtimeIn, type Trail } from './trail.ts'

type Doubt = 'unnoted' | 'ignored' | 'redacted'

export interface PastRow {
  readonly values: Row
  /** Why each of the other wanted fields is unknown. */
  readonly doubts: ReadonlyMap<string, Doubt>
  /** The fields that an entry has written since. */
  readonly changedSince: ReadonlySet<string>
}

const UNNOTED = 'by raw SQL, a migration, quietly() or a client without auditTrail()'

function gap(model: Model, problem: string): TraitError {
  return new TraitError('HISTORY_GAP', `The trail cannot tell what this ${model.name} was then: ${problem}.`, {
    model: model.name,
  })
}

export function unknownField({ name: model }: Model, field: string, doubt: Doubt, way: string): TraitError {
  const why = {
    unnoted: `it was written past the trail, ${UNNOTED}`,
    ignored: 'auditTrail() ignores it',
    redacted: 'its value is redacted, or the column no longer takes it',
  }[doubt]
  const message = `The trail cannot tell what ${model}.${field} was then: ${why}. ${way}`
  return new TraitError(doubt === 'redacted' ? 'HISTORY_REDACTED' : 'HISTORY_GAP', message, { model, field })
}

/** The row while entries are undone. A field that an entry has redacted is `undefined` in it. */
function undone(model: Model, row: Row | undefined, entry: Entry): Row | undefined {
  if (entry.action === 'created') return undefined
  const redacted = Object.fromEntries(entry.redacted.map((name) => [name, undefined]))
  return { ...(entry.action === 'deleted' ? lastImage(model, entry) : { ...row, ...entry.from }), ...redacted }
}

export async function pastRow(
  store: Store,
  trail: Trail,
  subject: Subject,
  point: Point,
  wanted: readonly string[],
): Promise<PastRow | null> {
  const { model } = subject
  const { ignore = [] } = auditOf(await runtimeIn(store), trail, model) ?? {}
  const doubts = new Map<string, Doubt>(ignore.map((name) => [name, 'ignored']))
  const [unchecked, changedSince] = [new Set(wanted.filter((name) => !doubts.has(name))), new Set<string>()]
  let [row, isPast, isFirst] = [subject.present, false, true]

  for await (const entry of entriesOf(store, trail, subject)) {
    if (entry === OTHERS) {
      if (isPast || (isFirst && !row)) break
      throw gap(model, 'the older entries under its key may be of another row')
    }
    isFirst = false
    if (!isPast && !isReached(point, entry)) {
      row = undone(model, row, entry)
      for (const name of [...Object.keys(entry.from), ...entry.redacted]) changedSince.add(name)
      continue
    }
    if (!isPast && (entry.action === 'deleted') !== (row === undefined))
      throw gap(model, `it was ${row ? 'created' : 'deleted'} past the trail, ${UNNOTED}`)
    isPast = true
    if (!row) return null
    if (entry.action === 'deleted') break
    for (const name of unchecked) {
      if (entry.redacted.includes(name)) doubts.set(name, 'redacted')
      else if (entry.action !== 'created' && !(name in entry.to)) continue
      else if (!sameValue(model.fields.get(name) as Field, entry.to[name] ?? null, row[name]))
        doubts.set(name, 'unnoted')
      unchecked.delete(name)
    }
    if (unchecked.size === 0) break
  }

  if (!isPast && typeof point === 'string') throw noSuchEntry(model)
  if (!row) return null
  if (!isPast) throw gap(model, 'it has no entry from that time or before')
  for (const name of wanted)
    if (row[name] === undefined && doubts.get(name) !== 'ignored')
      doubts.set(name, name in row ? 'redacted' : 'unnoted')
  return { values: row, doubts, changedSince }
}
