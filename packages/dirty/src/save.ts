import {
  type Call,
  type Changes,
  copyRow,
  DB_NULL,
  type Delegate,
  defer,
  type Field,
  type Intent,
  isAbsent,
  isObject,
  type Row,
  TraitError,
  type Where,
  withIntent,
  withScope,
} from '@prisma-traits/core'
import type { Drop } from './priorities.ts'
import { type Baseline, CLEAN, columnsOf, type Tracker } from './tracker.ts'

interface SaveIntent extends Intent {
  /** The version that the row must still have. */
  readonly version: unknown
  hear(drops: readonly Drop[]): void
}

export function saveIntentOf({ intent }: Call): SaveIntent | undefined {
  return intent?.name === 'save' ? (intent as SaveIntent) : undefined
}

/** Gives the row's next baseline. `present` is a copy of the row's columns. */
type Exchange = (tracker: Tracker, model: Delegate, present: Row) => Promise<Baseline>

export function save(tracker: Tracker, tx: unknown): Promise<Row> {
  return exchange(tracker, tx, '$save', write)
}

export function refresh(tracker: Tracker, tx: unknown): Promise<Row> {
  return exchange(tracker, tx, '$refresh', read)
}

function exchange(tracker: Tracker, tx: unknown, method: string, run: Exchange): Promise<Row> {
  const { model, delegate } = tracker.origin
  const details = { model: model.name }
  const target = tx === undefined ? delegate : isObject(tx) ? (tx[model.clientKey] as Delegate | undefined) : undefined
  if (!target || typeof Reflect.get(target, 'changeAndSave') !== 'function') {
    const message = `${method}() takes nothing, or the tx of a $transaction on a client with dirty().`
    return defer(delegate, () => Promise.reject(new TraitError('INVALID_ARGUMENT', message, details)))
  }

  return defer(target, async (call, bound) => {
    // Waiting for the other could deadlock, since it may be waiting for this one's transaction.
    if (tracker.isBusy) {
      throw new TraitError(
        'ROW_BUSY',
        `This ${model.name} is being saved or refreshed. Await that before ${method}().`,
        details,
      )
    }
    tracker.isBusy = true
    try {
      const [earlier, present] = [tracker.baseline, columnsOf(tracker.row, tracker.names())]
      // A scope such as withDeleted() holds for the row, whichever client it is saved on.
      const scoped = tx === undefined ? bound : withScope(bound, await defer(delegate, async ({ scope }) => scope))
      const next = await run(tracker, scoped, present)
      tracker.rebase(present, next.initial)
      tracker.baseline = next
      call.onRollback(() => {
        tracker.rebase(next.initial, present)
        tracker.baseline = earlier
      })
      return tracker.row
    } finally {
      tracker.isBusy = false
    }
  })
}

async function write(tracker: Tracker, model: Delegate, present: Row): Promise<Baseline> {
  const { isNew, initial } = tracker.baseline
  const { version } = tracker.origin
  const names = Object.keys(present).filter((name) => isNew || (name !== version?.name && tracker.isChanged(name)))
  if (!isNew && names.length === 0) return { ...CLEAN, initial }

  const fieldOf = (name: string): Field => tracker.origin.model.fields.get(name) as Field
  const data = Object.fromEntries(names.map((name) => [name, input(fieldOf(name), present[name])]))
  const from = Object.fromEntries(names.map((name) => [name, tracker.initialOf(name)]))
  let dropped: readonly Drop[] = []
  let stored: Row
  if (isNew) {
    stored = await model.create({ data })
  } else {
    const args = { where: whereOf(tracker), data, select: selectionOf(tracker, present) }
    const hear = (drops: readonly Drop[]): void => {
      dropped = drops
    }
    stored = await model.update(withIntent(args, { name: 'save', version: expectedVersion(tracker, present), hear }))
  }

  // A global omit keeps a column out of what create returns.
  const now = columnsOf({ ...present, ...stored }, tracker.names())
  const written = names.filter((name) => !dropped.some(({ field }) => field === name))
  const saved = Object.fromEntries(written.map((name) => [name, copyRow({ from: from[name], to: now[name] })]))
  return { ...CLEAN, initial: now, saved: saved as Changes, dropped }
}

async function read(tracker: Tracker, model: Delegate, present: Row): Promise<Baseline> {
  const stored = await model.findUniqueOrThrow<Row>({ where: whereOf(tracker), select: selectionOf(tracker, present) })
  return { ...CLEAN, initial: columnsOf(stored, tracker.names()) }
}

/** Prisma reads both of a Json column's nulls as null, and wants to be told which one to write. */
function input(field: Field, value: unknown): unknown {
  return value === null && field.type === 'Json' && field.isOptional ? DB_NULL : value
}

/** The columns that the row has or had, so that a partial selection stays partial. */
function selectionOf({ baseline }: Tracker, present: Row): Record<string, true> {
  return Object.fromEntries(Object.keys({ ...baseline.initial, ...present }).map((name) => [name, true]))
}

/** The row by its stored key, which an edit of the key does not move. */
function whereOf({ origin: { model }, baseline }: Tracker): Where {
  const isKnown = (name: string): boolean => (baseline.initial[name] ?? null) !== null
  const key = baseline.isNew ? undefined : model.uniqueKeys.find((one) => !one.isPartial && one.fields.every(isKnown))
  if (key) {
    const values = columnsOf(baseline.initial, key.fields)
    return key.fields.length > 1 ? { [key.name]: values } : values
  }
  const wanted = model.identity?.fields.join(' and ') ?? 'a unique key'
  const problem = baseline.isNew
    ? 'is new, so there is nothing to read. Save it first.'
    : `was tracked without ${wanted}. Select that, or for a new row use track(values, { isNew: true }).`
  throw new TraitError('MISSING_FIELD', `This ${model.name} ${problem}`, { model: model.name })
}

/** The row's own value counts, so that a form can bring back the version that it was drawn with. */
function expectedVersion({ origin: { model, version } }: Tracker, present: Row): unknown {
  if (!version || !isAbsent(present[version.name])) return version && present[version.name]
  const message = `This ${model.name} has no ${version.name}, so $save() cannot tell whether it is stale. Select it.`
  throw new TraitError('MISSING_FIELD', message, { model: model.name, field: version.name })
}
