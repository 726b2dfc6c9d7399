import type { Marker, Model } from '@prisma-traits/core'
import type { Problem } from '../finding.ts'
import { nodeOf, owningRelations, type Project, type Subject } from '../project.ts'
import { dropsOnlyNulls, keepsLiveRows } from './predicates.ts'

export function checkIndexes(subject: Subject, { schema }: Project): Problem[] {
  const { model, marker } = subject
  const problems: Problem[] = []
  // InnoDB indexes each foreign key by itself. No other engine does, and relationMode = "prisma" makes no such keys.
  const isAutomatic = schema.provider === 'mysql' && schema.relationMode === 'foreignKeys'
  for (const { name, target, foreignKey } of isAutomatic ? [] : owningRelations(model)) {
    const { fields } = foreignKey
    if (isCovered(model, fields)) continue
    const needsLength = schema.provider === 'mysql' && fields.some((field) => isLong(model, field))
    problems.push({
      rule: 'missing-foreign-key-index',
      at: nodeOf(subject, name),
      fields,
      message: `No index starts with ${model.name}(${fields.join(', ')}), so finding the rows of one ${target.name} scans the table.`,
      fix: `Add${needsLength ? ', with a length: on each text or blob field' : ''}: @@index([${fields.join(', ')}])`,
      repair: needsLength ? undefined : { kind: 'index', fields },
    })
  }
  if (marker && !isIndexed(model, marker)) {
    const { name } = marker.field
    problems.push({
      rule: 'missing-marker-index',
      at: nodeOf(subject, name),
      fields: [name],
      message: `${model.name}.${name} is in no index, though every read filters by it.`,
      fix: `Add: @@index([${name}])`,
      repair: { kind: 'index', fields: [name] },
    })
  }
  return problems
}

function isCovered(model: Model, names: readonly string[]): boolean {
  const fields = names.flatMap((name) => model.fields.get(name) ?? model.hiddenFields.get(name) ?? [])
  const indexes = model.indexes.filter(({ type }) => type !== 'FullText')
  return [...model.uniqueKeys, ...indexes].some((index) => {
    if (index.predicate && !dropsOnlyNulls(index.predicate, fields)) return false
    const leading = index.parts.slice(0, names.length)
    // A unique key on part of the foreign key already narrows the search to one row.
    return (
      (leading.length === names.length || 'isPartial' in index) && leading.every(({ field }) => names.includes(field))
    )
  })
}

function isIndexed(model: Model, marker: Marker): boolean {
  const { name } = marker.field
  return (
    model.uniqueKeys.some(({ fields }) => fields[0] === name) ||
    model.indexes.some(
      ({ parts, predicate }) => parts.some(({ field }) => field === name) || keepsLiveRows(predicate, marker),
    )
  )
}

/** MySQL indexes only a prefix of these. */
function isLong(model: Model, name: string): boolean {
  const field = model.fields.get(name)
  return field?.nativeType ? /Text|Blob/.test(field.nativeType.name) : field?.type === 'Bytes'
}
