import { checkKeys, copyRow, isAbsent, isObject, type Row, TraitError } from '@prisma-traits/core'
import { refresh, save } from './save.ts'
import { CLEAN, columnsOf, type Origin, Tracker } from './tracker.ts'

const trackers = new WeakMap<object, Tracker>()

function trackerOf(row: object): Tracker {
  const tracker = trackers.get(row)
  if (tracker) return tracker
  throw new TraitError('INVALID_ARGUMENT', 'Call the methods of a tracked row on the row itself: () => row.$save().')
}

function getter(get: (tracker: Tracker) => unknown): PropertyDescriptor {
  return {
    get(this: object) {
      return get(trackerOf(this))
    },
  }
}

/** A method that returns nothing of its own returns the row. */
function method<Args extends unknown[]>(run: (tracker: Tracker, ...args: Args) => unknown): PropertyDescriptor {
  return {
    value(this: object, ...args: Args) {
      return run(trackerOf(this), ...args) ?? this
    },
  }
}

// Own properties and not a prototype, so that the row stays a plain object for serialisers and for test matchers.
const MEMBERS: PropertyDescriptorMap = {
  $changes: getter((tracker) => tracker.changes()),
  $savedChanges: getter(({ baseline }) => copyRow(baseline.saved)),
  $dropped: getter(({ baseline }) => [...baseline.dropped]),
  $initial: getter((tracker) =>
    copyRow(Object.fromEntries(tracker.names().map((name) => [name, tracker.initialOf(name)]))),
  ),
  $isNew: getter(({ baseline }) => baseline.isNew),
  $isDirty: method(
    (tracker, ...fields: string[]) =>
      (fields.length === 0 && tracker.baseline.isNew) || tracker.names(fields).some((name) => tracker.isChanged(name)),
  ),
  $isSignificant: method((tracker) => tracker.isSignificant()),
  $change: method((tracker, values: Row) => {
    checkKeys(values, tracker.names(), `$change() on ${tracker.origin.model.name}`, 'INVALID_ARGUMENT')
    Object.assign(tracker.row, columnsOf(values, Object.keys(values)))
  }),
  $markDirty: method((tracker, ...fields: string[]) =>
    tracker.force(tracker.names(fields).filter((name) => fields.length > 0 || !isAbsent(tracker.row[name]))),
  ),
  $markClean: method((tracker, ...fields: string[]) => tracker.accept(tracker.names(fields))),
  $revert: method((tracker, ...fields: string[]) => tracker.revert(tracker.names(fields))),
  $refresh: method(refresh),
  $save: method(save),
}

export function track(origin: Origin, given: unknown, options: unknown = {}): unknown {
  checkKeys(options, ['isNew'], 'The second argument of track()', 'INVALID_ARGUMENT')
  const isNew = (options as Row).isNew === true
  if (given === null) return null
  return Array.isArray(given) ? given.map((row) => trackOne(origin, row, isNew)) : trackOne(origin, given, isNew)
}

function trackOne(origin: Origin, given: unknown, isNew: boolean): Row {
  const { model } = origin
  const names = [...model.fields.keys()]
  if (!isObject(given) || typeof given.then === 'function') {
    const message = `${model.clientKey}.track() takes a row or a list of rows. If this is a query, await it first.`
    throw new TraitError('INVALID_ARGUMENT', message, { model: model.name })
  }
  // Whatever else a new row had would be left out of the create in silence.
  if (isNew) checkKeys(given, names, `A new ${model.name}`, 'INVALID_ARGUMENT')

  const row = Object.defineProperties({ ...given, ...columnsOf(given, names) }, MEMBERS)
  const earlier = trackers.get(given)
  const baseline =
    earlier?.origin.model === model && !isNew
      ? earlier.baseline
      : { ...CLEAN, isNew, initial: isNew ? {} : columnsOf(given, names) }
  trackers.set(row, new Tracker(origin, row, baseline))
  return row
}
