import {
  actorValue,
  type Field,
  identityOf,
  type Model,
  type ModelHooks,
  modelOption,
  type Row,
  type Schema,
  TraitError,
} from '@prisma-traits/core'
import type { Layout } from './layout.ts'
import { reasonOf } from './marker-data.ts'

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

export function logModel(schema: Schema, key: string): Model {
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
export function logging(layout: Layout, log: Model, model: Model): Pick<ModelHooks, 'watch' | 'after'> {
  return {
    watch: ({ action }) => (action in ACTIONS ? 'rows' : undefined),
    async after(changes, store) {
      const { call } = store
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
      if (entries.length > 0) await store.create(log, entries)
    },
  }
}
