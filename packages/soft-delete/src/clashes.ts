// New rows whose unique values a deleted row still holds.

import type { Data, Field, LockOptions, Model, ModelHooks, Row, Store, UniqueKey, Where } from '@prisma-traits/core'
import {
  and,
  COMPUTED,
  chunks,
  holdsDeleted,
  isAbsent,
  literalDefault,
  rowId,
  whereIn,
  writtenValue,
} from '@prisma-traits/core'
import { FEW, lockAll } from './cascade-walk.ts'
import type { Layout } from './layout.ts'
import { pairUp } from './pairing.ts'

export const WAYS_OUT =
  'Restore that row, hardDelete it, have creates bring it back (the option onClash), or let deleted rows give up their ' +
  'values (a partial unique index, or the option free).'

/** The unique keys that the client can filter by. */
export function visibleKeys(model: Model): UniqueKey[] {
  return model.uniqueKeys.filter(({ fields }) => fields.every((name) => model.fields.has(name)))
}

/** Those of them that hold among deleted rows too. */
export function wholeKeys(model: Model): UniqueKey[] {
  return visibleKeys(model).filter(({ isPartial }) => !isPartial)
}

/** What `data` stores in a key, where that is known and can clash. */
export function valuesIn(model: Model, { fields }: UniqueKey, data: Data, isNew: boolean): Row | undefined {
  const values = fields.map((name) => {
    const field = model.fields.get(name) as Field
    return [name, isAbsent(data[name]) ? (isNew ? literalDefault(field) : null) : writtenValue(field, data[name])]
  })
  return values.some(([, value]) => value === null || value === COMPUTED) ? undefined : Object.fromEntries(values)
}

/** Whether it is worth locking the rows, live or deleted, that hold a unique value of these new ones. */
export async function mayClash(store: Store, model: Model, data: readonly Data[]): Promise<boolean> {
  for (const key of wholeKeys(model)) {
    const values = data.map((one) => valuesIn(model, key, one, true)).filter((one) => one !== undefined)
    for (const some of chunks(values, FEW)) if (!(await store.seesNone(model, whereIn(key.fields, some)))) return true
  }
  return false
}

export interface Holder {
  readonly key: UniqueKey
  readonly row: Row
}

/** By position, the row in some `state` that holds a unique value of a new one. */
export async function holdersOf(
  store: Store,
  model: Model,
  data: ReadonlyMap<number, Data>,
  { state, keys = wholeKeys(model), ...lock }: LockOptions & { state: Where | undefined; keys?: UniqueKey[] },
): Promise<Map<number, Holder>> {
  const found = new Map<number, Holder>()
  for (const key of keys) {
    const items = [...data].flatMap(([position, one]) => {
      const values = found.has(position) ? undefined : valuesIn(model, key, one, true)
      return values ? [{ position, values }] : []
    })
    const options = { ...lock, select: lock.select && key.fields }
    const pairs = await pairUp(items, {
      read: (some) =>
        lockAll(
          store,
          model,
          and(
            whereIn(
              key.fields,
              some.map(({ values }) => values),
            ),
            state,
          ),
          options,
        ),
      idOfItem: ({ values }) => rowId(model, values, key.fields),
      idOfRow: (row) => rowId(model, row, key.fields),
    })
    for (const [{ position }, row] of pairs) found.set(position, { key, row })
  }
  return found
}

/** By position, the deleted row that stands in a new one's way, unless a live row does so too. */
export async function deletedHolders(
  layout: Layout,
  store: Store,
  model: Model,
  data: readonly Data[],
  lock: LockOptions,
): Promise<Map<number, Holder>> {
  const marker = layout.columns(model)?.marker
  const live = [...data.entries()].filter(([, one]) => !marker || !holdsDeleted(marker, one))
  const holders = await holdersOf(store, model, new Map(live), { ...lock, state: layout.dead(model) })
  const clashing = new Map(live.filter(([position]) => holders.has(position)))
  const anyLive = { state: layout.live(model), keys: visibleKeys(model), mode: 'read', select: [] } as const
  for (const position of (await holdersOf(store, model, clashing, anyLive)).keys()) holders.delete(position)
  return holders
}

/** `skipDuplicates` means that the row is there. One that only a deleted row stands for is not. */
export function refuseSkipped(layout: Layout, model: Model): NonNullable<ModelHooks['skipped']> {
  return async (data, store) => {
    const { call } = store
    if (call.scope.deleted || call.scope.deletedEverywhere) return
    const [holder] = (await deletedHolders(layout, store, model, data, { mode: 'read', select: [] })).values()
    if (!holder) return
    const { fields } = holder.key
    const message = `skipDuplicates would leave out a ${model.name} because a deleted one still holds its ${fields.join(' and ')}.`
    call.fail('P2002', `${message} ${WAYS_OUT} To skip such rows too, create through withDeleted().`, {
      softDeleted: true,
      target: fields,
    })
  }
}
