// With `markerWrites: 'follow'`, an update that writes a marker is a whole delete or restore. Its cascade comes once the call
// has written all that it names, since such code often marks the children itself.

import type { Change, Data, Field, ModelHooks, PendingWrite, Row, Store } from '@prisma-traits/core'
import { and, COMPUTED, chunks, holdsDeleted, isAbsent, rowId, whereRows, writtenValue } from '@prisma-traits/core'
import { FEW, hasDependents, latestRows } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { cascadeTick, survey } from './deletion-time.ts'
import type { Layout } from './layout.ts'
import { markCascade, refuseOtherTime } from './mark-cascade.ts'
import { clearsMarker, deletedData, deletionFields, learnGenerated, restoredData } from './marker-data.ts'
import { hasTriggers } from './marking.ts'
import { groupBy } from './pairing.ts'
import { planRestore, type RestorePlan } from './restore.ts'
import { restoreFields } from './restore-by-keys.ts'
import { Tally } from './tally.ts'
import { timeOf } from './times.ts'
import { marksAndEdits } from './visibility.ts'

type Hooks = Pick<ModelHooks, 'watch' | 'reads' | 'before' | 'after'>

/** A row whose cascade is still to come. A delete has no plan. */
interface Due {
  readonly locked: Row
  readonly plan?: RestorePlan
}

const stored = ({ previous }: PendingWrite): Row => previous as Row

/** `data`, with those of `more` that it does not give. */
const filled = (data: Data, more: Data): Data => ({
  ...data,
  ...Object.fromEntries(Object.entries(more).filter(([name]) => isAbsent(data[name]))),
})

export function markerFollowing(layout: Layout, columns: Columns): Hooks {
  const { model, marker } = columns
  const dueIn = ({ call }: Store): Map<string, Due> => call.memo(columns, () => new Map())
  const isOwn = ({ action, isByData }: PendingWrite): boolean => action === 'update' || isByData === true

  return {
    // Core asks about all three actions where data writes the marker. Soft delete's own writes are never an update.
    watch: ({ action, fields }) =>
      action === 'update' && (fields.has(marker.field.name) || fields.has(marker.companion?.field.name ?? ''))
        ? 'rows'
        : undefined,
    reads: ({ action }) => (action === 'softDelete' || action === 'restore' ? restoreFields(layout, model) : []),
    async before(writes, store) {
      const own = writes.filter(isOwn)
      // A row that is deleted already stays part of its own delete.
      for (const write of marksAndEdits(layout, store.call) ? own : []) {
        if (!write.isRoot || !holdsDeleted(marker, stored(write))) continue
        const edits = Object.entries(write.data).filter(([name]) => !deletionFields(columns).includes(name))
        write.data = Object.fromEntries(edits)
      }
      const deletes = own.filter((write) => !holdsDeleted(marker, stored(write)) && holdsDeleted(marker, write.data))
      for (const [data, group] of groupBy(deletes, (write) => write.data)) {
        const whole = await deleteData(layout, store, columns, group.map(stored), data)
        for (const write of group) Object.assign(write, { action: 'softDelete', data: whole })
      }
      for (const locked of hasDependents(layout, model) ? deletes.map(stored) : [])
        dueIn(store).set(rowId(model, locked), { locked })

      const restores = own.filter((write) => holdsDeleted(marker, stored(write)) && clearsMarker(marker, write.data))
      if (restores.length === 0) return
      const [live, plan] = [
        await restoredData(columns, store),
        await planRestore(layout, store, columns, restores.map(stored), false),
      ]
      for (const write of restores) {
        Object.assign(write, { action: 'restore', data: filled(write.data, live) })
        dueIn(store).set(rowId(model, stored(write)), { locked: stored(write), plan })
      }
    },
    async after(changes, store) {
      const due = dueIn(store)
      const done = (due.size > 0 ? changes : []).flatMap(({ action, previous, row }: Change) => {
        const id = previous ? rowId(model, previous) : ''
        const one = due.get(id)
        if (!one || !row || action !== (one.plan ? 'restore' : 'softDelete')) return []
        due.delete(id)
        return [{ ...one, row }]
      })
      for (const [plan, group] of groupBy(done, (one) => one.plan)) {
        const rows = group.map(({ row }) => row)
        if (plan)
          await plan.finish(
            group.map(({ locked }) => locked),
            rows,
            new Tally(),
          )
        else await cascadeFrom(layout, store, columns, rows)
      }
    },
  }
}

/** The caller's time stays as it is, unless a column of the cascade is too coarse for it. */
async function deleteData(layout: Layout, store: Store, columns: Columns, rows: Row[], data: Data): Promise<Data> {
  const { model, stamp } = columns
  const given = stamp && timeIn(columns, stamp, data)
  const cascades = hasDependents(layout, model)
  // The lock comes before the write; see markCascade.
  if (cascades) await store.fence(model, rows)
  await learnGenerated(columns, store)
  const isKept = given !== undefined && (!cascades || cascadeTick(layout, store.call, model) <= 1)
  const time = isKept ? given : (await survey(layout, store, { model, rows }, given)).time
  const own = deletedData(columns, store.call, time)
  const markers = [columns.marker, columns.marker.companion].flatMap((one) => {
    const name = one?.field.name ?? ''
    const isGiven = one && holdsDeleted({ ...one, companion: undefined }, data) && (one !== columns.time || isKept)
    return name in own && !isGiven ? [[name, own[name]]] : []
  })
  const known = Object.entries(own).filter(([, value]) => value !== null)
  return { ...filled(data, Object.fromEntries(known)), ...Object.fromEntries(markers) }
}

function timeIn(columns: Columns, stamp: Field, data: Data): number | undefined {
  const value = writtenValue(stamp, data[stamp.name])
  if (isAbsent(value) || value === null || value === COMPUTED) return undefined
  return timeOf(columns, { [stamp.name]: stamp.type === 'DateTime' ? new Date(value as Date) : value })
}

async function cascadeFrom(layout: Layout, store: Store, columns: Columns, written: readonly Row[]): Promise<void> {
  const { model, dead } = columns
  const isTriggered = await hasTriggers(layout, store, model)
  for (const chunk of chunks(written, FEW)) {
    // A trigger, or the rest of the call, may have changed them since.
    const marked = await latestRows(store)(model, and(whereRows(model, chunk), dead), restoreFields(layout, model))
    for (const [time, rows] of groupBy(marked, (row) => (columns.time ? timeOf(columns, row) : 0))) {
      if (time === undefined) return refuseOtherTime(layout, store, columns, columns)
      const frontier = { model, rows }
      const { expected } = await survey(layout, store, frontier)
      const roots = { columns, frontier, count: rows.length, time, isAsChosen: false, isTriggered, isShared: true }
      await markCascade(layout, store, roots, expected, new Tally())
    }
  }
}
