import {
  and,
  type Call,
  chunks,
  type Data,
  flattenUnique,
  identityOf,
  type Model,
  type Row,
  selectFields,
  type UniqueKey,
  type Where,
  whereIn,
} from '@prisma-traits/core'
import { FEW } from './cascade-walk.ts'
import { valuesIn, visibleKeys, WAYS_OUT, wholeKeys } from './clashes.ts'
import type { Layout } from './layout.ts'
import type { Filter } from './visibility.ts'
import { whereUncovered } from './visibility.ts'

const [WRITTEN, SOUGHT] = [{}, {}]
const nothingWritten = (): Map<Model, Data[]> => new Map()
const writtenBy = (call: Call): Map<Model, Data[]> => call.memo(WRITTEN, nothingWritten)
const soughtBy = (call: Call): [Model, Where][] => call.memo(SOUGHT, () => [])

const FINDS_ONE = new Set(['findUniqueOrThrow', 'findFirstOrThrow', 'update', 'delete'])
const NOT_FOUND = ['P2025', 'P2017', 'P2018']
const NOT_REVIVED =
  'onClash did not bring it back. It does not for an update, for a row that other extensions hide, or where the new data ' +
  'gives another id. Use findOrRestore, or hardDelete it.'
// A nested write on a long list is explained by its first items.
const MAX_SOUGHT = 20

interface KnownError extends Error {
  readonly code?: unknown
  meta?: Row
}

/** Remembers data on its way to the database, in case it clashes with a deleted row. */
export function noteWritten(call: Call, model: Model, data: Data): void {
  const written = writtenBy(call)
  written.get(model)?.push(data) ?? written.set(model, [data])
}

/** The filter, which also remembers the rows that nested writes look for, in case one of them is deleted. */
export function notingSought(model: Model, filter: Filter): Filter {
  return (site, call) => {
    const found = filter(site, call)
    const isNested = site.kind === 'candidate' || site.kind === 'linked'
    if (found && isNested && site.where && soughtBy(call).length < MAX_SOUGHT) soughtBy(call).push([model, site.where])
    return found
  }
}

/** Adds to Prisma's own error that a deleted row is behind it. Only a call that fails pays for finding out. */
export async function explain(layout: Layout, call: Call, error: unknown): Promise<void> {
  const known = error as KnownError | undefined
  const extend = (text: string, meta: Row): void => {
    const { message, stack } = known as KnownError
    Object.assign(known as KnownError, {
      message: `${message}\n${text}`,
      stack: stack?.replace(message, () => `${message}\n${text}`),
      meta: { ...known?.meta, ...meta },
    })
  }
  if (known?.meta?.softDeleted || known?.meta?.passedOver) return

  if (NOT_FOUND.includes(known?.code as string)) {
    const model = await findMissed(layout, call).catch(() => undefined)
    if (model)
      extend(`That ${model.name} is deleted. Restore it, or reach it through withDeleted().`, { softDeleted: true })
  } else if (known?.code === 'P2002' && call.intent?.rows === 'deleted') {
    extend('Nothing was restored: a live row has taken that value. Change or delete one of the two first.', {})
  } else if (known?.code === 'P2002') {
    try {
      const clash = await findClash(layout, call)
      if (clash)
        extend(
          `A deleted ${clash.model.name} still holds this ${clash.key.fields.join(' and ')}. ${layout.settingsOf(clash.model).onClash === 'restore' ? NOT_REVIVED : WAYS_OUT}`,
          {
            softDeleted: true,
          },
        )
    } catch {
      // PostgreSQL answers nothing more in the caller's transaction once a statement has failed.
      extend(`A deleted row may still hold this value. ${WAYS_OUT}`, {})
    }
  }
}

/** The model of a row that the call has missed only because it is deleted. */
async function findMissed(layout: Layout, call: Call): Promise<Model | undefined> {
  const root = call.model as Model
  const has = async (model: Model, where: Where): Promise<boolean> =>
    (await call.query(model, 'findFirst', { where, select: selectFields(identityOf(model).fields) })) !== null
  if (call.intent?.rows === 'deleted') return undefined
  const sought = [...soughtBy(call)]
  if (FINDS_ONE.has(call.operation) && layout.canHide(root)) {
    if ((await has(root, and(whereUncovered(call), layout.dead(root)))) && !(await has(root, call.where()))) return root
  }
  for (const [model, given] of sought) {
    const where = flattenUnique(model, given)
    if (!visibleKeys(model).some((key) => valuesIn(model, key, where, false))) continue
    if ((await has(model, and(where, layout.dead(model)))) && !(await has(model, and(where, layout.live(model)))))
      return model
  }
  return undefined
}

async function findClash(layout: Layout, call: Call): Promise<{ model: Model; key: UniqueKey } | undefined> {
  for (const [model, written] of writtenBy(call)) {
    for (const key of wholeKeys(model)) {
      const rows = [...new Set(written)].flatMap<Row>((data) => valuesIn(model, key, data, false) ?? [])
      for (const chunk of chunks(rows, FEW)) {
        const args = { where: and(whereIn(key.fields, chunk), layout.dead(model)), select: selectFields(key.fields) }
        if (await call.query(model, 'findFirst', args)) return { model, key }
      }
    }
  }
  return undefined
}
