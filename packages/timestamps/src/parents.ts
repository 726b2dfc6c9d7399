import {
  type Call,
  type Change,
  COMPUTED,
  capabilitiesOf,
  changesBetween,
  type Field,
  holdsDeleted,
  isAbsent,
  type Model,
  type PendingWrite,
  type Relation,
  type Row,
  rowId,
  type Store,
  sameValue,
  whereLinked,
  writtenValue,
} from '@prisma-traits/core'
import { isSuspended, isTouch } from './methods.ts'
import type { AllSettings, Settings } from './settings.ts'
import { isIgnored } from './significance.ts'
import { changeStamps } from './stamps.ts'

// By store and not by call: after a deadlock the call starts again with a new one.
const handled = new WeakMap<Store, Map<string, 'written' | 'touched'>>()

/** The rows that need no further touch in this call, which also ends a cycle of parents. */
function handledIn(store: Store): Map<string, 'written' | 'touched'> {
  const rows = handled.get(store) ?? new Map()
  handled.set(store, rows)
  return rows
}

function keyOf(model: Model, row: Row): string {
  return model.name + rowId(model, row)
}

function isChange(settings: Settings, { action, previous, row, isRoot }: Change, call: Call): boolean {
  if (action !== 'update' || (isRoot && isTouch(call))) return true
  const names = Object.keys(changesBetween(settings.model, previous as Row, row as Row))
  return names.some((name) => !isIgnored(settings, name, call))
}

/** Notes the rows of a parent model that the call has stamped itself. */
export function noteWritten(settings: Settings, changes: readonly Change[], store: Store): void {
  const rows = handledIn(store)
  for (const change of changes) {
    const key = keyOf(settings.model, (change.row ?? change.previous) as Row)
    if (!rows.has(key) && isChange(settings, change, store.call)) rows.set(key, 'written')
  }
}

function linkable({ foreignKey }: Relation, rows: readonly (Row | undefined)[]): Row[] {
  const isKey = (value: unknown): boolean => value !== undefined && value !== null
  return rows.filter((row): row is Row => foreignKey?.fields.every((name) => isKey(row?.[name])) === true)
}

/**
 * MySQL takes a shared lock on the parent of each new child. Two writers that hold one and then touch the parent
 * deadlock, so each takes the exclusive lock first.
 */
export async function lockNewParents(settings: Settings, writes: readonly PendingWrite[], store: Store): Promise<void> {
  if (!capabilitiesOf(store.call.provider).childLocksParent || isSuspended(store.call)) return
  for (const relation of settings.parents) {
    const keys = (relation.foreignKey?.fields ?? []).map((name) => settings.model.fields.get(name) as Field)
    const moving = writes.filter(({ data }) => keys.some(({ name }) => !isAbsent(data[name])))
    const children = moving.map(({ data, previous }) => {
      const values = keys.map((key) => [
        key.name,
        isAbsent(data[key.name]) ? previous?.[key.name] : writtenValue(key, data[key.name]),
      ])
      return Object.fromEntries(values.filter(([, value]) => value !== COMPUTED))
    })
    const linked = linkable(relation, children)
    if (linked.length === 0) continue
    for await (const _locked of store.lock(relation.target, whereLinked(relation, linked), { select: [] }));
  }
}

/** Touches the parents, old and new, of the rows that have changed. Their own hooks carry it further up. */
export async function touchParents(
  all: AllSettings,
  settings: Settings,
  changes: readonly Change[],
  store: Store,
): Promise<void> {
  const { call } = store
  if (isSuspended(call)) return
  const done = handledIn(store)
  const wasTouched = ({ row }: Change): boolean =>
    row !== undefined && done.get(keyOf(settings.model, row)) === 'touched'
  const changed = changes.filter((change) => isChange(settings, change, call) || wasTouched(change))

  for (const relation of settings.parents) {
    const { target } = relation
    const [marker, sets] = [call.markerOf(target), all.of(target).stamped]
    // Old and new are asked for apart, so that neither list outgrows a batch.
    const after = linkable(
      relation,
      changed.map(({ row }) => row),
    )
    const moved = changed.filter(({ previous, row }) => !row || hasMoved(relation, previous, row))
    for (const children of [
      after,
      linkable(
        relation,
        moved.map(({ previous }) => previous),
      ),
    ]) {
      if (children.length === 0) continue
      for await (const locked of store.lock(target, whereLinked(relation, children), { select: [], sets })) {
        const parents = locked.filter((row) => !done.has(keyOf(target, row)) && !(marker && holdsDeleted(marker, row)))
        for (const row of parents) done.set(keyOf(target, row), 'touched')
        if (parents.length > 0) await store.updateRows(target, parents, changeStamps(all.of(target), call))
      }
    }
  }
}

function hasMoved({ model, foreignKey }: Relation, previous: Row | undefined, row: Row): boolean {
  const differs = (name: string): boolean => !sameValue(model.fields.get(name) as Field, previous?.[name], row[name])
  return foreignKey?.fields.some(differs) === true
}
