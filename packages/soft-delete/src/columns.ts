import {
  actorValue,
  type Call,
  capabilitiesOf,
  type Data,
  type Field,
  fieldOption,
  findMarker,
  type Marker,
  type Model,
  type Row,
  TraitError,
  type Where,
} from '@prisma-traits/core'
import type { ModelSettings } from './options.ts'

const FLAGS = ['isDeleted', 'is_deleted', 'IsDeleted', 'deleted']
const ACTORS = ['deletedBy', 'deleted_by', 'deletedById', 'deleted_by_id']
const REASONS = [
  'deletedReason',
  'deleted_reason',
  'deleteReason',
  'delete_reason',
  'deletionReason',
  'deletion_reason',
]

/** The columns of a model that has a marker. */
export interface Columns {
  readonly model: Model
  readonly marker: Marker
  /** Holds the time of the delete, which is also what tells its rows from those of another. */
  readonly stamp: Field | undefined
  /** A Boolean that is kept in step with a DateTime marker. */
  readonly flag: Field | undefined
  readonly actor: Field | undefined
  readonly reason: Field | undefined
  readonly live: Where
  readonly dead: Where
}

export function readColumns(model: Model, settings: ModelSettings): Columns | undefined {
  const marker = findMarker(model, settings.field)
  if (!marker) return undefined
  const { field, kind, liveValue } = marker
  const { name } = field
  const isFlag = kind === 'boolean'
  const usual = (names: string[], fits: (field: Field) => boolean): Field | undefined =>
    names
      .map((one) => model.fields.get(one) ?? keyOfRelation(model, one))
      .find((one) => one && !one.isList && fits(one))
  const optional = (
    given: string | false | undefined,
    names: string[],
    purpose: string,
    types: Field['type'][],
  ): Field | undefined => {
    if (given === undefined) return usual(names, (one) => one.isOptional && types.includes(one.type))
    return given === false ? undefined : nullable(model, fieldOption(model, given, purpose, types), purpose)
  }
  const usualTime = findMarker(model)
  if (settings.deletedAt !== undefined && !isFlag) {
    const message = `${model.name}.${name} holds the time already. The option deletedAt is for a Boolean marker.`
    throw new TraitError('INVALID_OPTION', message, { model: model.name, field: name })
  }

  return {
    model,
    marker,
    stamp: isFlag
      ? optional(settings.deletedAt, usualTime ? [usualTime.field.name] : [], 'the time of a delete', ['DateTime'])
      : field,
    flag: isFlag ? undefined : usual(FLAGS, (one) => one.type === 'Boolean'),
    actor: optional(settings.deletedBy, ACTORS, 'who deleted a row', ['String', 'Int', 'BigInt', 'Bytes']),
    reason: optional(settings.reason, REASONS, 'the reason of a delete', ['String']),
    live: isFlag && field.isOptional ? { OR: [{ [name]: null }, { [name]: false }] } : { [name]: liveValue },
    dead: { [name]: isFlag ? true : { not: liveValue } },
  }
}

function keyOfRelation(model: Model, name: string): Field | undefined {
  const [only, ...others] = model.relations.get(name)?.foreignKey?.fields ?? []
  return only !== undefined && others.length === 0 ? model.fields.get(only) : undefined
}

function nullable(model: Model, field: Field, purpose: string): Field {
  if (field.isOptional) return field
  const message = `${model.name}.${field.name} holds ${purpose} and is empty on a live row. Make it optional.`
  throw new TraitError('INVALID_OPTION', message, { model: model.name, field: field.name })
}

/** The reason given to `trash`, or else the context's. */
export function reasonOf(call: Call): string | undefined {
  const reason = call.intent?.reason ?? call.context.reason
  if (reason === undefined || reason === null || typeof reason === 'string') return reason ?? undefined
  throw new TraitError('INVALID_ARGUMENT', `The reason of a delete must be a string, not ${typeof reason}.`)
}

export function deletedData({ model, marker, stamp, flag, actor, reason }: Columns, call: Call, time: Date): Data {
  const data: Row = { [marker.field.name]: true }
  if (stamp) data[stamp.name] = time
  if (flag) data[flag.name] = true
  if (actor) data[actor.name] = actorValue(call.context, model, actor) ?? null
  if (reason) data[reason.name] = reasonOf(call) ?? null
  return data
}

export function restoredData({ marker, stamp, flag, actor, reason }: Columns): Data {
  const data: Row = {}
  for (const field of [stamp, actor, reason]) if (field) data[field.name] = null
  if (flag) data[flag.name] = false
  return { ...data, [marker.field.name]: marker.liveValue }
}

/** Matches the deleted rows stamped with `time`. Other tools write microseconds, which a Date cannot hold. */
export function stampedWith({ marker, stamp, dead }: Columns, time: Date): Where {
  const range = stamp && {
    [stamp.name]: stamp.nativeType?.name === 'Date' ? time : { gte: time, lt: new Date(time.getTime() + 1) },
  }
  return stamp === marker.field ? { ...range } : { ...dead, ...range }
}

/** The smallest step, in milliseconds, that a DateTime column can tell apart. */
export function tickOf({ nativeType }: Field, provider: string): number {
  if (!nativeType) return 1
  if (nativeType.name === 'Date') return 86_400_000
  const digits = Number(nativeType.args[0] ?? capabilitiesOf(provider).defaultTimeDigits)
  return 10 ** Math.max(0, 3 - digits)
}
