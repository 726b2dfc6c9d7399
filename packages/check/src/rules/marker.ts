import { type Field, findMarker, findUnfitMarker, type Marker, type Model, markerColumns } from '@prisma-traits/core'
import type { Problem } from '../finding.ts'
import { isJoinModel, nodeOf, type Project, type Subject } from '../project.ts'
import { describe, doubled, missingField, wrongType } from './base-field.ts'

const FORMS =
  'Make it a DateTime?, a Boolean @default(false), an Int or BigInt @default(0), or a DateTime @default("1970-01-01T00:00:00Z").'

const FLAG = { type: 'Boolean', attributes: '@default(false)' }
const FLAG_NAME = /^([iI]s[_A-Z].*|deleted|removed|archived|trashed|hidden)$/

export function checkMarker(subject: Subject, project: Project): Problem[] {
  const { model, block, marker } = subject
  const { fields, marker: configured } = project.options
  if (marker) {
    const { name, type } = marker.field
    // A time beside a flag is no duplicate: soft delete keeps the two in step.
    const others = block.fields.filter(
      (node) =>
        !markerColumns(marker).includes(node.name) &&
        node.type === type &&
        markerIn(model, model.fields.get(node.name)),
    )
    const fault = selfDeleting(marker)
    return [
      ...(fault ? [wrongType(subject, nodeOf(subject, name), fault, FORMS)] : []),
      ...doubled(subject, name, others),
    ]
  }
  if (!fields.has('marker')) return []
  const unfit = findUnfitMarker(model)
  const meant = block.fields.filter(({ name }) => name === configured || name === unfit?.name)
  if (meant.length > 0) {
    return meant.map((node) => {
      const field = model.fields.get(node.name)
      if (field?.isUpdatedAt)
        return wrongType(subject, node, 'has @updatedAt, so every write marks the row as deleted', FORMS)
      // Its type would serve, and only its name or its neighbours leave soft delete in doubt.
      if (!field || node.name === configured || !markerIn(model, { ...field, name: 'deletedAt' }))
        return wrongType(subject, node, `${describe(subject, node)}, which cannot mark deleted rows`, FORMS)
      const ways = `Pass --marker ${node.name} here and field: '${node.name}' to softDelete(), or rename it.`
      return wrongType(subject, node, 'is not taken for a marker, so soft delete refuses to delete its rows', ways)
    })
  }
  // A marked link would keep its key, and so stop the same two rows from being linked again.
  if (isJoinModel(model)) return []
  const form = configured !== undefined && FLAG_NAME.test(configured) ? FLAG : { type: 'DateTime?', attributes: '' }
  const base = { name: configured ?? 'deletedAt', ...form, isExact: configured !== undefined }
  return [missingField('missing-marker', base, subject, project)]
}

/** Asks core about one field alone, so that the usual names are listed in one place. */
function markerIn(model: Model, field: Field | undefined): Marker | undefined {
  return field && findMarker({ ...model, fields: new Map([[field.name, field]]) })
}

export function selfDeleting({ field }: Marker): string | undefined {
  const value = field.default
  const startsDeleted =
    value?.kind === 'literal' ? value.value === 'true' : value?.kind === 'function' && value.name === 'now'
  return startsDeleted ? 'has a default that marks new rows as deleted' : undefined
}
