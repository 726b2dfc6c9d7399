import { type Field, fieldOption, type Model, modelOption, type Schema, TraitError } from '@prisma-traits/core'
import { outboxDialect } from './dialects.ts'

export type State = 'pending' | 'done' | 'dead'

export interface OutboxRow {
  readonly id: number | bigint
  readonly eventId: string
  readonly handler: string
  /** Events of one stream are delivered in the order of their ids. */
  readonly stream: string
  readonly payload: string
  readonly state: State
  readonly attempts: number
  /** The end of a lease or of a backoff. */
  readonly availableAt: Date
  readonly lease: string | null
  readonly lastError: string | null
  readonly createdAt: Date
  readonly finishedAt: Date | null
}

const COLUMNS: Readonly<Record<keyof OutboxRow, readonly Field['type'][]>> = {
  id: ['BigInt', 'Int'],
  eventId: ['String'],
  handler: ['String'],
  stream: ['String'],
  payload: ['String'],
  state: ['String'],
  attempts: ['Int'],
  availableAt: ['DateTime'],
  lease: ['String'],
  lastError: ['String'],
  createdAt: ['DateTime'],
  finishedAt: ['DateTime'],
}
const OPTIONAL = ['lease', 'lastError', 'finishedAt']

/** The outbox model, after checking that it has the columns that docs/outbox.md gives. */
export function outboxModel(schema: Schema, provider: string, key: string): Model {
  const model = modelOption(schema, key)
  const { longTexts, countsUpBigInt } = outboxDialect(provider)
  const refuse = (field: string, fix: string): never => {
    throw new TraitError('INVALID_OPTION', `${model.name}.${field} does not fit the outbox. ${fix}`, {
      model: model.name,
      field,
    })
  }
  for (const [name, types] of Object.entries(COLUMNS)) {
    const field = fieldOption(model, name, 'the outbox', types)
    if (OPTIONAL.includes(name) && !field.isOptional) refuse(name, 'Make it optional.')
    const wide = longTexts?.[name]
    if (wide && !wide.includes(field.nativeType?.name ?? '')) refuse(name, `Give it @db.${wide[0]}.`)
  }
  const counter = model.fields.get('id')?.default
  if (counter?.kind !== 'function' || counter.name !== 'autoincrement' || model.primaryKey?.name !== 'id') {
    refuse('id', 'Give it @id @default(autoincrement()), which is what orders the events.')
  }
  if (!countsUpBigInt && model.fields.get('id')?.type === 'BigInt')
    refuse('id', 'Make it an Int: SQLite counts up no other.')
  return model
}
