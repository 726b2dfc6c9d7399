// A name alone does not say that a column hides its row. `isDeleted` in a table of jobs says that the job is done.

import { findUnfitMarker, type Marker, type Model } from '@prisma-traits/core'
import type { Subject } from '../project.ts'
import { selfDeleting } from '../rules/marker.ts'

const ABOUT_DELETES = /delet|remov|erasure|purge|cleanup|tombstone/i
const WORK = /(job|queue|request|sync|migration|import|export|run)s?$/i
const PROGRESS = /^(is_?)?(done|processed|completed|finished|succeeded|failed|queued)(_?at)?$|^(attempts|retries)$/i

const isLoneFlag = ({ kind, companion }: Marker): boolean => (kind === 'boolean' || kind === 'integer') && !companion

/** Why a model's marker, or its column with such a name, may mean something else. */
export function doubtOf(
  { model, marker }: Subject,
  all: readonly Subject[],
): { field: string; reason: string } | undefined {
  const field = marker?.field ?? findUnfitMarker(model)
  const reason =
    field && (marker ? reasonFor(model, marker, all) : 'cannot serve as a marker, so each delete would throw')
  return field && reason ? { field: field.name, reason } : undefined
}

function reasonFor(model: Model, marker: Marker, all: readonly Subject[]): string | undefined {
  const fault = selfDeleting(marker)
  if (fault) return fault
  if (ABOUT_DELETES.test(model.name)) return 'is in a model about deletes, and may say when something else went'
  if (!isLoneFlag(marker)) return undefined
  if (WORK.test(model.name) || [...model.fields.keys()].some((name) => PROGRESS.test(name)))
    return 'is a flag in what looks like a job, and may mean "done"'
  const markers = all.flatMap((subject) => subject.marker ?? [])
  return markers.filter(isLoneFlag).length * 2 < markers.length
    ? 'is a flag, where most of your markers are times'
    : undefined
}
