import {
  type Field,
  fieldOption,
  findMarker,
  findUnfitMarker,
  type Marker,
  type Model,
  markerColumns,
  TraitError,
  type Where,
  whereDeleted,
  whereLive,
} from '@prisma-traits/core'
import type { ModelSettings } from './options.ts'

const ACTORS = ['deletedBy', 'deleted_by', 'deletedById', 'deleted_by_id']
const REASONS = [
  'deletedReason',
  'deleted_reason',
  'deleteReason',
  'delete_reason',
  'deletionReason',
  'deletion_reason',
]

const warned = new WeakSet<Model>()

/** The columns of a model that has a marker. */
export interface Columns {
  readonly model: Model
  readonly marker: Marker
  /** The marker or its companion, whichever holds the time of a delete. That tells its rows from those of another. */
  readonly time: Marker | undefined
  /** The column of `time`. */
  readonly stamp: Field | undefined
  /** A flag beside a marker that is a time. */
  readonly flag: Field | undefined
  readonly actor: Field | undefined
  readonly reason: Field | undefined
  readonly live: Where
  readonly dead: Where
}

export function readColumns(model: Model, settings: ModelSettings): Columns | undefined {
  if (settings.field === false) return undefined
  const marker = findMarker(model, settings.field, {
    companion: settings.deletedAt ?? settings.flag,
    unit: settings.unit,
  })
  if (!marker) return undefined
  const isFlag = marker.kind === 'boolean' || marker.kind === 'integer'
  const time = isFlag ? marker.companion : marker
  checkFit(model, settings, marker, time)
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

  return {
    model,
    marker,
    time,
    stamp: time?.field,
    flag: isFlag ? undefined : marker.companion?.field,
    actor: optional(settings.deletedBy, ACTORS, 'who deleted a row', ['String', 'Int', 'BigInt', 'Bytes']),
    reason: optional(settings.reason, REASONS, 'the reason of a delete', ['String']),
    live: whereLive(marker),
    dead: whereDeleted(marker),
  }
}

/** Rows that only a second column marks would be in view. Whoever has named the marker has said that they should be. */
export function warnOfSecondMarker({ model, marker }: Columns, { field, flag, deletedAt }: ModelSettings): void {
  const other = (field ?? flag ?? deletedAt) === undefined && findUnfitMarker(model, marker)
  if (!other || warned.has(model)) return
  warned.add(model)
  console.warn(
    `prisma-traits: ${model.name}.${other.name} is named like a marker, but only ${markerColumns(marker).join(' or ')} hides a ` +
      `${model.name}. Copy its marks over, and then name the marker: models: { ${model.clientKey}: { field: '${marker.field.name}' } }.`,
  )
}

function checkFit(
  model: Model,
  { deletedAt, flag, unit }: ModelSettings,
  marker: Marker,
  time: Marker | undefined,
): void {
  const { name } = marker.field
  const refuse = (problem: string): never => {
    throw new TraitError('INVALID_OPTION', `${model.name}.${name} ${problem}`, { model: model.name, field: name })
  }
  if (deletedAt !== undefined && time === marker)
    refuse('holds the time already. The option deletedAt is for a marker that is a flag.')
  if (flag !== undefined && time !== marker)
    refuse('is a flag already. The option flag is for a marker that is a time.')
  if (unit !== undefined && time?.kind !== unit)
    refuse('is no Unix time, and has none beside it. Drop the option unit.')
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
