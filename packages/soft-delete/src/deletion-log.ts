import {
  actorValue,
  type Context,
  checkKeys,
  chunks,
  eraseRows,
  type Field,
  identityOf,
  isObject,
  type Model,
  type ModelHooks,
  modelOption,
  type Row,
  type Schema,
  type Store,
  TraitError,
} from '@prisma-traits/core'
import { FEW, lockAll } from './cascade-walk.ts'
import type { Layout } from './layout.ts'
import { reasonOf } from './marker-data.ts'
import type { LogOptions, Settings } from './options.ts'

const FORMAT = 1

const COLUMNS = {
  format: 'Int',
  model: 'String',
  key: 'String',
  action: 'String',
  actor: 'String?',
  reason: 'String?',
  at: 'DateTime',
} as const

const ACTIONS: Readonly<Record<string, string>> = { softDelete: 'delete', restore: 'restore', delete: 'hardDelete' }

export interface Log {
  readonly model: Model
  /** The columns beside those of the format. */
  more(context: Context): Row
}

export function readLog(schema: Schema, given: NonNullable<Settings['log']>): Log {
  if (!isObject(given)) return { model: logModel(schema, given as string), more: () => ({}) }
  checkKeys(given, ['into', 'columns'], 'The option log of softDelete()')
  const { into, columns = () => ({}) } = given as LogOptions<string>
  if (typeof columns !== 'function')
    throw new TraitError('INVALID_OPTION', 'log.columns of softDelete() must be a function of the context.')
  const model = logModel(schema, into)
  const free = [...model.fields.keys()].filter((name) => !Object.hasOwn(COLUMNS, name))
  return {
    model,
    more(context) {
      const values = columns(context)
      if (values instanceof Promise)
        throw new TraitError('INVALID_OPTION', 'log.columns of softDelete() must answer at once.')
      checkKeys(values, free, 'The result of log.columns')
      return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined))
    },
  }
}

function logModel(schema: Schema, key: string): Model {
  const model = modelOption(schema, String(key))
  for (const [name, type] of Object.entries(COLUMNS)) {
    const field = model.fields.get(name)
    if (field && !field.isList && (`${field.type}?` === type ? field.isOptional : field.type === type)) continue
    throw new TraitError('INVALID_OPTION', `${model.name} needs the column "${name} ${type}" to be the deletion log.`, {
      model: model.name,
      field: name,
    })
  }
  return model
}

/** The key as a JSON object. Values that JSON lacks become text: digits, ISO time or base64. */
function keyText(model: Model, row: Row): string {
  const text = (name: string): unknown => {
    const [type, value] = [model.fields.get(name)?.type, row[name]]
    // A Decimal's own toJSON turns to exponents.
    if (type === 'Decimal') return (value as { toFixed(): string }).toFixed()
    if (type === 'Bytes') return Buffer.from(value as Uint8Array).toString('base64')
    return type === 'BigInt' ? String(value) : value
  }
  return JSON.stringify(Object.fromEntries(identityOf(model).fields.map((name) => [name, text(name)])))
}

/** Writes one entry for each row that is deleted or restored, in the same transaction. */
export function logging(layout: Layout, { model: log, more }: Log, model: Model): Pick<ModelHooks, 'watch' | 'after'> {
  return {
    watch: ({ action }) => (action in ACTIONS ? 'rows' : undefined),
    async after(changes, store) {
      const { call } = store
      if (call.intent?.name === 'erase') return
      const entries = changes
        .filter(({ action }) => action in ACTIONS)
        .map(({ action, previous }) => ({
          format: FORMAT,
          model: model.name,
          key: keyText(model, previous as Row),
          action: ACTIONS[action],
          actor: actorValue(call.context, log, log.fields.get('actor') as Field) ?? null,
          reason: reasonOf(call) ?? null,
          at: layout.now(call),
        }))
      if (entries.length === 0) return
      const own = more(call.context)
      await store.create(
        log,
        entries.map((entry) => ({ ...own, ...entry })),
      )
    },
  }
}

export async function eraseLogged(store: Store, log: Model, model: Model, keys: readonly Row[]): Promise<number> {
  let count = 0
  for (const chunk of chunks(keys, FEW)) {
    const texts = chunk.map((row) => keyText(model, row))
    const found = await lockAll(
      store,
      log,
      { model: model.name, key: { in: texts } },
      { mode: 'read', select: ['key'] },
    )
    // The log's collation may take two keys for one.
    const own = found.filter(({ key }) => texts.includes(key as string))
    count += await eraseRows(store, log, own)
  }
  return count
}
