import {
  and,
  type Call,
  COMPUTED,
  chunks,
  type Data,
  type Field,
  flattenUnique,
  isAbsent,
  type Model,
  type Row,
  selectFields,
  type UniqueKey,
  type Where,
  whereIn,
  writtenValue,
} from '@prisma-traits/core'
import { FEW } from './cascade-walk.ts'
import type { Layout } from './layout.ts'

const WRITTEN = {}
const nothingWritten = (): Map<Model, Data[]> => new Map()
const writtenBy = (call: Call): Map<Model, Data[]> => call.memo(WRITTEN, nothingWritten)

interface KnownError extends Error {
  readonly code?: unknown
  meta?: Row
}

/** Remembers data on its way to the database, in case it clashes with a deleted row. */
export function noteWritten(call: Call, model: Model, data: Data): void {
  const written = writtenBy(call)
  written.get(model)?.push(data) ?? written.set(model, [data])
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
  const model = call.model as Model

  if (known?.code === 'P2025' && call.operation === 'findUniqueOrThrow' && layout.canHide(model)) {
    const where = and(flattenUnique(model, call.args.where as Where), layout.dead(model))
    if (await call.query(model, 'findFirst', { where }))
      extend(`That ${model.name} is deleted. Read it through withDeleted().`, { softDeleted: true })
  } else if (known?.code === 'P2002' && call.intent?.rows === 'deleted') {
    extend('Nothing was restored: a live row has taken that value. Change or delete one of the two first.', {})
  } else if (known?.code === 'P2002') {
    const ways =
      'Restore that row, hardDelete it, or let deleted rows give up their values (a partial unique index, or the option free).'
    try {
      const clash = await findClash(layout, call)
      if (clash)
        extend(`A deleted ${clash.model.name} still holds this ${clash.key.fields.join(' and ')}. ${ways}`, {
          softDeleted: true,
        })
    } catch {
      // PostgreSQL answers nothing more in the caller's transaction once a statement has failed.
      extend(`A deleted row may still hold this value. ${ways}`, {})
    }
  }
}

async function findClash(layout: Layout, call: Call): Promise<{ model: Model; key: UniqueKey } | undefined> {
  for (const [model, written] of writtenBy(call)) {
    for (const key of model.uniqueKeys) {
      if (key.isPartial || !key.fields.every((name) => model.fields.has(name))) continue
      const stored = (data: Data, name: string): unknown => writtenValue(model.fields.get(name) as Field, data[name])
      const rows = [...new Set(written)]
        .map((data) => Object.fromEntries(key.fields.map((name) => [name, stored(data, name)])))
        .filter((row) => Object.values(row).every((value) => !isAbsent(value) && value !== COMPUTED && value !== null))
      for (const chunk of chunks(rows, FEW)) {
        const args = { where: and(whereIn(key.fields, chunk), layout.dead(model)), select: selectFields(key.fields) }
        if (await call.query(model, 'findFirst', args)) return { model, key }
      }
    }
  }
  return undefined
}
