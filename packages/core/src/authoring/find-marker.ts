// Whole names only, so that `logsDeletedAt` is no marker. A time comes before a flag, since it says more.

import { TraitError } from '../base/errors.ts'
import type { Marker } from '../schema/marker.ts'
import type { Field, Model } from '../schema/types.ts'
import { fieldOption } from './options.ts'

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
