// The model that holds the audit trail, and its rows as entries.
import {
  type Args,
  type Call,
  type Field,
  fieldOption,
  identityOf,
  isObject,
  type Model,
  modelOption,
  type Row,
  type Schema,
  type Store,
  selectFields,
  TraitError,
} from '@prisma-traits/core'
import { invalid } from '../checks.ts'
import type { WriteAction } from '../events.ts'
import { COLUMNS, checkColumns, FORMAT, fromJson, keyText, REDACTED } from '../handlers/audit-format.ts'
import { WRITES } from '../row-event.ts'
import type { Audit } from '../rule.ts'
import { RUNTIME, type Runtime } from '../runtime.ts'
import type { HistoryEntry } from './types.ts'

export interface Entry extends Omit<HistoryEntry, 'changes'> {
  /** The values before and after, in their own types and in plain text. A field that is `redacted` is in neither. */
  readonly from: Row
  readonly to: Row
}

export const rowIdOf = (model: Model, row: Row): string => keyText(identityOf(model).fields.map((name) => row[name]))

export class Trail {
  readonly model: Model
  readonly #id: Field
  readonly #time: string
  /** A counter follows write order. Other ids only tell entries of one time apart. */
  readonly #order: readonly string[]

  constructor(schema: Schema, from: unknown, time: unknown = 'createdAt') {
    if (typeof from !== 'string')
      invalid("history() needs the model of the audit trail: history({ from: 'auditLog' }).")
    this.model = modelOption(schema, from)
    checkColumns(this.model, 'history()')
    this.#time = fieldOption(this.model, time, 'the option time of history()', ['DateTime']).name
    const [id, more] = this.model.identity?.fields ?? []
    if (id === undefined || more !== undefined) invalid(`history() needs an @id of one column in ${this.model.name}.`)
    this.#id = this.model.fields.get(id) as Field
    const { default: given } = this.#id
    this.#order = given?.kind === 'function' && /^(autoincrement|sequence)$/.test(given.name) ? [id] : [this.#time, id]
  }

  /** The arguments of a read of one key's entries, newest first. */
  page(model: Model, rowId: string, before: Row | undefined, take: number): Args {
    const older = this.#order.map((name, index) => ({
      ...Object.fromEntries(this.#order.slice(0, index).map((same) => [same, before?.[same]])),
      [name]: { lt: before?.[name] },
    }))
    return {
      where: { model: model.clientKey, rowId, ...(before && { OR: older }) },
      select: selectFields([...COLUMNS, 'format', this.#id.name, this.#time]),
      orderBy: this.#order.map((name) => ({ [name]: 'desc' })),
      take,
    }
  }

  /** Puts the oldest first. */
  readonly compare = (a: Row, b: Row): number => {
    const differences = this.#order.map((name) => {
      const [one, other] = [a[name] as number, b[name] as number]
      return one < other ? -1 : Number(one > other)
    })
    return differences.find((difference) => difference !== 0) ?? 0
  }

  async read(call: Call, model: Model, stored: Row): Promise<Entry> {
    const {
      format,
      action,
      actor,
      reason,
      changes,
      [this.#id.name]: id,
      [this.#time]: at,
    } = await call.decrypt(this.model, stored)
    const refuse = (problem: string): never => {
      const message = `The entry ${id} of ${this.model.name} cannot be read: ${problem}.`
      throw new TraitError('HISTORY_UNREADABLE', message, { model: model.name })
    }
    if (format !== FORMAT) refuse(`it has format ${format}, and this release reads ${FORMAT}`)
    const json = typeof changes === 'string' ? parse(changes) : changes
    if (!isObject(json) || !Object.values(json).every(isObject)) return refuse('its changes are damaged')
    if (!WRITES.includes(action as WriteAction) || !(at instanceof Date)) refuse('it has no known action, or no time')

    const [from, to, redacted]: [Row, Row, string[]] = [{}, {}, []]
    for (const [name, field] of model.fields) {
      if (!Object.hasOwn(json, name)) continue
      const { from: old = null, to: next = null } = json[name] as Row
      const isRedacted = (action === 'created' || old === REDACTED) && (action === 'deleted' || next === REDACTED)
      const values = [old, next].map((value) => fromJson(field, value, call.Decimal))
      if (isRedacted || values.includes(undefined)) redacted.push(name)
      else [from[name], to[name]] = values
    }
    const plain = { from: await call.decrypt(model, from), to: await call.decrypt(model, to) }
    return { id, at, action, actor, reason, redacted, ...plain } as Entry
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** What a row held when it was deleted. An entry leaves out the columns that were null. */
export function lastImage(model: Model, { from, redacted }: Entry): Row {
  const known = [...model.fields.keys()].filter((name) => !redacted.includes(name))
  return Object.fromEntries(known.map((name) => [name, from[name] ?? null]))
}

/** The key that a row had before an entry, where the entry has changed it. */
export function formerKey(model: Model, key: Row, { action, from }: Entry): Row | undefined {
  const changed = identityOf(model).fields.filter((name) => name in from)
  if (action === 'created' || action === 'deleted' || changed.length === 0) return undefined
  return { ...key, ...Object.fromEntries(changed.map((name) => [name, from[name]])) }
}

/** The chain's dispatcher, where it has one. */
export function runtimeIn(store: Store): Promise<Runtime | undefined> {
  return store.userCode((tx) => (tx as { [RUNTIME]?: () => Runtime })[RUNTIME]?.(), { canRepeat: true })
}

export function auditsOf(runtime: Runtime | undefined, model: Model): Audit[] {
  return runtime?.registry.forModel(model)?.follow.flatMap(({ audit }) => audit ?? []) ?? []
}

/** How the model is noted in this trail. It throws where entries do not say which row they are of. */
export function auditOf(runtime: Runtime | undefined, trail: Trail, model: Model): Audit | undefined {
  const audit = auditsOf(runtime, model).find((one) => one.trail === trail.model)
  const field = identityOf(model).fields.find((name) => audit?.redact.includes(name))
  if (field === undefined) return audit
  throw new TraitError(
    'HISTORY_REDACTED',
    `auditTrail() redacts ${model.name}.${field}, which is its key, so the entries of a row cannot be found. Take it out of redact.`,
    { model: model.name, field },
  )
}
