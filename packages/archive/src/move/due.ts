import { TraitError } from '@prisma-traits/core'
import type { Sessions } from '../databases.ts'
import { whereSql } from '../filter.ts'
import type { Marker } from '../plan/marker.ts'
import type { TableMapping } from '../plan/table-mapping.ts'
import type { Selection } from '../types.ts'

/** SQL for the rows that a move selects. The user's condition only ever narrows the test for deleted rows. */
export function dueSql(
  sessions: Sessions,
  mapping: TableMapping,
  marker: Marker | undefined,
  cutoff: Date | undefined,
  request: Pick<Selection, 'where' | 'params'>,
): string {
  if (!marker) {
    throw new TraitError(
      'ARCHIVE_NO_MARKER',
      `${mapping.label} has no column such as deleted_at. Name its marker with column (--column), or go by age alone with by (--by).`,
    )
  }
  if (marker.unclear) throw new TraitError('ARCHIVE_UNCLEAR_MARKER', marker.unclear, { field: marker.column.name })
  if (cutoff && !marker.olderThan) {
    const message = `${mapping.label}.${marker.column.name} is a flag and gives no age. Name a date column with ageColumn, or leave out olderThan.`
    throw new TraitError('INVALID_OPTION', message, { field: marker.column.name })
  }
  const alias = sessions.source.dialect.quote(mapping.live.table.name)
  const age = cutoff && marker.olderThan?.(alias, cutoff)
  const where =
    request.where === undefined && !request.params ? undefined : whereSql(sessions, mapping, 'live', request)
  return [marker.deleted(alias), age, where].filter(Boolean).join(' AND ')
}
