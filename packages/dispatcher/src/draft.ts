import {
  type Call,
  copyRow,
  DB_NULL,
  isAbsent,
  type Model,
  type PendingWrite,
  predictValue,
  type Row,
  sameValue,
  suggest,
  TraitError,
} from '@prisma-traits/core'
import { predictDefault } from './defaults.ts'
import type { RowEvent } from './events.ts'
import { ACTIONS, cascading, rowEvent } from './row-event.ts'

/** A write that is about to happen, seen as plain values. What no handler changes keeps the caller's own input. */
export class Draft {
  readonly #model: Model
  readonly #write: PendingWrite
  readonly #call: Call
  #values: Row | undefined
  #event: RowEvent | undefined

  constructor(model: Model, write: PendingWrite, call: Call) {
    this.#model = model
    this.#write = write
    this.#call = call
  }

  /** The columns that the write sets, with `{ increment: 1 }` and the like worked out. */
  get values(): Readonly<Row> {
    if (this.#values) return this.#values
    const { data, previous } = this.#write
    this.#values = {}
    for (const [name, input] of Object.entries(data)) {
      const field = this.#model.fields.get(name)
      const value = field && !isAbsent(input) ? predictValue(field, input, previous?.[name], this.#call) : undefined
      if (value !== undefined) this.#values[name] = value
    }
    return this.#values
  }

  get event(): RowEvent {
    const { action, previous } = this.#write
    this.#event ??= Object.assign(
      rowEvent(
        this.#model,
        ACTIONS[action],
        previous,
        { ...(previous ?? this.#defaults()), ...this.values },
        this.#call.context,
      ),
      cascading(this.#write.isCascade),
    )
    return this.#event
  }

  /** Whether the write is more than a delete or a restore, which a row need not be valid for. */
  get isEdit(): boolean {
    const { action, isByData } = this.#write
    return action === 'create' || action === 'update' || (isByData === true && Object.keys(this.values).length > 1)
  }

  #defaults(): Row {
    const entries = [...this.#model.fields].map(([name, field]) => [name, predictDefault(field, this.#call)])
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
  }

  /** Sets a column, or with `undefined` takes it out of the write. */
  set(name: string, value: unknown): void {
    const { name: model, fields } = this.#model
    const field = fields.get(name)
    if (!field) {
      const message = `A before handler set data.${name}, but ${model} has no such column.${suggest(name, fields.keys())}`
      throw new TraitError('INVALID_ARGUMENT', message, { model, field: name })
    }
    if (sameValue(field, this.values[name], value)) return
    const input = value === null && field.type === 'Json' && field.isOptional ? DB_NULL : value
    const { [name]: _replaced, ...rest } = this.#write.data
    this.#write.data = value === undefined ? rest : { ...rest, [name]: input }
    this.#values = undefined
    this.#event = undefined
  }

  /** Lends the values to `edit` as an object to change. */
  async edit(edit: (data: Row) => Promise<unknown>): Promise<void> {
    const { values } = this
    const data = this.#write.action === 'delete' ? Object.freeze({}) : copyRow(values)
    await edit(data)
    for (const name of Object.keys({ ...values, ...data })) this.set(name, (data as Row)[name])
  }
}
