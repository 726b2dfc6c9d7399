import { TraitError } from './errors.ts'
import { fieldOption } from './options.ts'
import type { Field, Model } from './schema/types.ts'

/** The column that says whether a row is deleted. */
export interface Marker {
  readonly field: Field
  /** A nullable DateTime, a Boolean, or a required DateTime whose default stands for "not deleted". */
  readonly kind: 'timestamp' | 'boolean' | 'sentinel'
  /** What a live row holds. In a nullable Boolean, null is live as well. */
  readonly liveValue: null | false | Date
}

// Whole names only, so that `logsDeletedAt` is no marker. A time comes before a flag, since it says more.
const NAMES = [
  ...[
    'deletedAt',
    'deleted_at',
    'deletedOn',
    'deleted_on',
    'deletedDate',
    'deleted_date',
    'dateDeleted',
    'date_deleted',
  ],
  ...['softDeletedAt', 'soft_deleted_at', 'DeletedAt', 'isDeleted', 'is_deleted', 'IsDeleted', 'deleted'],
]

function asMarker(field: Field | undefined): Marker | undefined {
  if (!field || field.isList) return undefined
  if (field.type === 'Boolean') return { field, kind: 'boolean', liveValue: false }
  if (field.type !== 'DateTime') return undefined
  if (field.isOptional) return { field, kind: 'timestamp', liveValue: null }
  if (field.default?.kind !== 'literal') return undefined
  return { field, kind: 'sentinel', liveValue: new Date(field.default.value) }
}

/** The marker with the configured name, or else the first with a usual one. */
export function findMarker(model: Model, configured?: string): Marker | undefined {
  if (configured === undefined) {
    for (const name of NAMES) {
      const marker = asMarker(model.fields.get(name))
      if (marker) return marker
    }
    return undefined
  }
  const marker = asMarker(fieldOption(model, configured, 'the marker'))
  if (marker) return marker
  throw new TraitError(
    'INVALID_OPTION',
    `${model.name}.${configured} cannot mark deleted rows. Make it a DateTime?, a Boolean, or a DateTime with a fixed ` +
      'default such as @default("1970-01-01T00:00:00Z").',
    { model: model.name, field: configured },
  )
}

export function marksDeleted(marker: Marker, value: unknown): boolean {
  if (value === null || value === undefined) return false
  if (marker.kind === 'boolean') return value === true
  return marker.kind === 'timestamp' || new Date(value as Date).getTime() !== (marker.liveValue as Date).getTime()
}
