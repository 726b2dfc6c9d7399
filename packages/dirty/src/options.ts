import {
  checkKeys,
  type Field,
  type FieldOf,
  fieldOption,
  isObject,
  type Model,
  type ModelKey,
  modelOption,
  type RowOf,
  type Schema,
  TraitError,
  type TraitOptions,
} from '@prisma-traits/core'

/** The Json columns: the only ones that can hold a number and a text alike. */
type JsonField<Row> = { [F in keyof Row & string]: string | number extends Row[F] ? F : never }[keyof Row & string]

export interface ModelDirty<Row> {
  /** A counter that every update moves. `$save` throws `STALE_ROW` if it has moved since the row was read. */
  readonly version?: FieldOf<Row, number | bigint>
  /** The Json column that keeps the priority at which each column was written. */
  readonly priorities?:
    | JsonField<Row>
    | {
        readonly field: JsonField<Row>
        /** The columns to protect. Default: all but the key, the version, the stamps and the soft-delete marker. */
        readonly protect?: readonly FieldOf<Row>[]
        /** The priority of a write whose context has none. Default: 0. */
        readonly default?: number
      }
}

type Models<Names extends keyof Client, Client> = { readonly [K in Names]?: ModelDirty<RowOf<Client[K]>> }

export interface DirtyOptions<Client> extends TraitOptions {
  readonly models?: Models<ModelKey<Client>, Client>
}

export interface Priorities {
  readonly model: Model
  readonly field: Field
  readonly protect: ReadonlySet<string>
  readonly fallback: number
}

export interface Settings {
  readonly version: Field | undefined
  readonly priorities: Priorities | undefined
  /** The names of those two columns. */
  readonly bookkeeping: ReadonlySet<string>
}

export function isPriority(value: unknown): value is number {
  return Number.isFinite(value) && (value as number) >= 0
}

export function readSettings(schema: Schema, models: unknown = {}): Map<Model, Settings> {
  if (!isObject(models)) {
    throw new TraitError(
      'INVALID_OPTION',
      "The option models of dirty() takes an object: { post: { version: '...' } }.",
    )
  }
  const all = new Map<Model, Settings>()
  for (const [key, given = {}] of Object.entries(models)) {
    const model = modelOption(schema, key)
    checkKeys(given, ['version', 'priorities'], `models.${key} of dirty()`)
    const options = given as Record<keyof ModelDirty<unknown>, unknown>
    const version =
      options.version === undefined ? undefined : fieldOption(model, options.version, 'the version', ['Int', 'BigInt'])
    if (version?.isOptional) throw invalid(model, version, 'must be required to serve as the version.')
    const priorities = options.priorities === undefined ? undefined : readPriorities(model, options.priorities, version)
    const bookkeeping = new Set([version?.name, priorities?.field.name].filter((name) => name !== undefined))
    if (bookkeeping.size > 0) all.set(model, { version, priorities, bookkeeping })
  }
  return all
}

function invalid(model: Model, { name }: Field, problem: string): TraitError {
  return new TraitError('INVALID_OPTION', `${model.name}.${name} ${problem}`, { model: model.name, field: name })
}

function readPriorities(model: Model, given: unknown, version: Field | undefined): Priorities {
  const options = isObject(given) ? given : { field: given }
  checkKeys(options, ['field', 'protect', 'default'], `models.${model.clientKey}.priorities of dirty()`)
  const field = fieldOption(model, options.field, 'priorities', ['Json'])
  const isData = (column: Field): boolean => column !== field && column !== version
  const usual = [...model.fields.values()]
    .filter((column) => isData(column) && !column.isUpdatedAt && !model.identity?.fields.includes(column.name))
    .map(({ name }) => name)
  const { protect = usual, default: fallback = 0 } = options
  if (!Array.isArray(protect)) throw invalid(model, field, 'needs a list of columns as priorities.protect.')
  for (const name of protect) {
    const column = fieldOption(model, name, 'priorities.protect')
    if (!isData(column)) throw invalid(model, column, 'is kept by dirty() itself. Take it out of priorities.protect.')
  }
  if (!isPriority(fallback)) throw invalid(model, field, 'needs a number of 0 or more as priorities.default.')
  return { model, field, protect: new Set(protect), fallback }
}
