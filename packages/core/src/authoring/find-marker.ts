// Which column marks a model's deleted rows, by its name, type and default.

import { TraitError } from '../base/errors.ts'
import { type Marker, markerColumns } from '../schema/marker.ts'
import type { Field, Model } from '../schema/types.ts'
import { fieldOption } from './options.ts'

// Whole names only, so that `logsDeletedAt` is no marker. A time comes before a flag, since it says more.
const TIMES = [
  ...['deletedAt', 'deleted_at', 'deletedOn', 'deleted_on', 'deletedDate', 'deleted_date'],
  ...['dateDeleted', 'date_deleted', 'softDeletedAt', 'soft_deleted_at', 'DeletedAt'],
]
const FLAGS = ['isDeleted', 'is_deleted', 'IsDeleted', 'deleted']

// An integer named `deleted` may well count something, if it has no default or stands beside integers with such names.
const COUNTS = ['created', 'updated', 'inserted', 'added', 'skipped', 'failed']
const FIXED_TIME = /^\(?'(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d))?[^']*'(?:::[\w ()]+)?\)?$/
const EPOCH = /^\(?(?:'epoch'|to_timestamp\(\(?0\)?(?:::[\w ]+)?\))(?:::[\w ()]+)?\)?$/

export interface MarkerOptions {
  /** The name of the flag beside a time or of the time beside a flag, or `false` for none. Default: a usual name. */
  readonly companion?: string | false | undefined
  /** What an integer time is written in. Default: seconds in an Int, and milliseconds in a BigInt. */
  readonly unit?: 'seconds' | 'milliseconds' | undefined
}

/** What a column is, if its name is a marker's in any case or spelling. */
export function markerRole(name: string): 'time' | 'flag' | undefined {
  if (/^(soft_?)?deleted_?(at|on|date)$|^date_?deleted$/i.test(name)) return 'time'
  return /^(is_?)?deleted$/i.test(name) ? 'flag' : undefined
}

/** Whether an integer marker of this name, with so many bits, holds a Unix time and not a flag. */
export function holdsUnixTime(name: string, bits: number): boolean {
  return bits >= 32 && /at$|on$|date|time/i.test(name)
}

const isFlag = ({ kind }: Marker): boolean => kind === 'boolean' || kind === 'integer'

/** The fixed default of a DateTime, also as `prisma db pull` writes it. */
function sentinelOf({ default: given }: Field): Date | undefined {
  if (given?.kind === 'literal') return new Date(given.value)
  const sql = given?.kind === 'function' && given.name === 'dbgenerated' ? (given.args[0] ?? '') : ''
  const [, day, time = '00:00:00'] = FIXED_TIME.exec(sql) ?? []
  const date = EPOCH.test(sql) ? new Date(0) : new Date(`${day}T${time}Z`)
  return Number.isNaN(date.getTime()) ? undefined : date
}

function asInteger(field: Field, unit: MarkerOptions['unit']): Marker | undefined {
  const { name, type, nativeType, isOptional, default: given } = field
  const isZero = given?.kind === 'literal' && Number(given.value) === 0
  if (given && !isZero && !(given.kind === 'function' && given.name === 'dbgenerated')) return undefined
  const liveValue = isOptional && !isZero ? null : type === 'BigInt' ? 0n : 0
  if (!unit && !holdsUnixTime(name, 32)) return { field, kind: 'integer', liveValue }
  const kind = unit ?? (type === 'BigInt' ? 'milliseconds' : 'seconds')
  const isWide = kind === 'seconds' ? !/Tiny|Small|Medium|Int2|Year/.test(nativeType?.name ?? '') : type === 'BigInt'
  return isWide ? { field, kind, liveValue } : undefined
}

function asMarker(field: Field | undefined, unit?: MarkerOptions['unit']): Marker | undefined {
  if (!field || field.isList || field.isUpdatedAt) return undefined
  if (field.type === 'Boolean') return { field, kind: 'boolean', liveValue: false }
  if (field.type === 'Int' || field.type === 'BigInt') return asInteger(field, unit)
  if (field.type !== 'DateTime' || /^Time(tz)?$/.test(field.nativeType?.name ?? '')) return undefined
  const sentinel = sentinelOf(field)
  if (sentinel) return { field, kind: 'sentinel', liveValue: sentinel }
  return field.isOptional ? { field, kind: 'timestamp', liveValue: null } : undefined
}

function byUsualName(model: Model, names: readonly string[], unit: MarkerOptions['unit']): Marker[] {
  const isInteger = (name: string): boolean => /Int$/.test(model.fields.get(name)?.type ?? '')
  const isKey = (name: string): boolean =>
    [...model.relations.values()].some(({ foreignKey }) => foreignKey?.fields.includes(name))
  const mayCount = ({ isOptional, default: given }: Field): boolean => !(isOptional || given) || COUNTS.some(isInteger)
  return names.flatMap((name) => {
    if (isInteger(name) && (isKey(name) || (name === 'deleted' && mayCount(model.fields.get(name) as Field)))) return []
    return asMarker(model.fields.get(name), TIMES.includes(name) ? unit : undefined) ?? []
  })
}

function byOption(model: Model, name: string, unit: MarkerOptions['unit']): Marker {
  const marker = asMarker(fieldOption(model, name, 'the marker'), unit)
  if (marker) return marker
  throw new TraitError(
    'INVALID_OPTION',
    `${model.name}.${name} cannot mark deleted rows. Make it a DateTime?, a Boolean, an integer that is 0 or null on a ` +
      'live row (a BigInt for milliseconds), or a DateTime with a fixed default such as @default("1970-01-01T00:00:00Z").',
    { model: model.name, field: name },
  )
}

/** The marker with the configured name, or else the first with a usual one. */
export function findMarker(model: Model, configured?: string, options: MarkerOptions = {}): Marker | undefined {
  const { companion: named, unit } = options
  const usual = byUsualName(model, [...TIMES, ...FLAGS], unit)
  // An integer's name says less about it than a DateTime or a Boolean does.
  usual.sort((a, b) => Number(/Int$/.test(a.field.type)) - Number(/Int$/.test(b.field.type)))
  const name = configured ?? usual[0]?.field.name
  if (name === undefined) return undefined
  const others = usual.filter(({ field }) => field.name !== name)
  const isBesideTime = named ? holdsUnixTime(named, 32) : named === undefined && !others.every(isFlag)
  const marker = byOption(model, name, isBesideTime && !holdsUnixTime(name, 32) ? undefined : unit)
  if (named === false) return marker
  const companion = named
    ? byOption(model, named, isFlag(marker) ? unit : undefined)
    : others.find((other) => isFlag(other) !== isFlag(marker))
  if (!companion) return marker
  if (isFlag(companion) !== isFlag(marker)) return { ...marker, companion }
  const [what, wanted] = isFlag(marker) ? ['a flag', 'a time'] : ['a time', 'a flag']
  const message = `${model.name}.${marker.field.name} is ${what}, so ${companion.field.name} beside it must be ${wanted}.`
  throw new TraitError('INVALID_OPTION', message, { model: model.name, field: companion.field.name })
}

/** A column which is named as if it were a marker, and is not the model's `marker` or its companion. */
export function findUnfitMarker(model: Model, marker?: Marker): Field | undefined {
  const fields = [...model.fields.values(), ...model.hiddenFields.values()]
  return fields.find(
    ({ name, column }) => (markerRole(name) ?? markerRole(column)) && !markerColumns(marker).includes(name),
  )
}
