// Where the columns that soft delete relies on are not what the schema says.

import { type Call, type ColumnFacts, capabilitiesOf, type Field, type Marker, type Model } from '@prisma-traits/core'
import { fillsAsDeleted } from '../guarded-delete.ts'
import type { Layout } from '../layout.ts'
import { DAY, declaredTick } from '../times.ts'

interface Fault {
  readonly field: string
  readonly problem: string
  /** Whether there is no telling deleted rows from live ones. */
  readonly isFatal?: boolean
}

const MISSING = 'is not in the database.'
const TYPES: Partial<Record<Field['type'], RegExp>> = {
  DateTime: /^(timestamp|date)/i,
  Boolean: /^(bool|tinyint|bit)/i,
  Int: /int/i,
  BigInt: /int/i,
}

const describeTick = (tick: number): string =>
  tick === DAY ? 'whole days' : tick === 1000 ? 'whole seconds' : `steps of ${tick} ms`

export async function columnFaults(layout: Layout, call: Call, model: Model): Promise<Fault[]> {
  const [columns, links] = [layout.columns(model), layout.parents(model)]
  if (!columns && links.length === 0) return []
  const facts = await call.transaction((store) => store.learnColumns(model))
  const faults: Fault[] = []
  for (const marker of [columns?.marker, columns?.marker.companion])
    if (marker) faults.push(...markerFaults(call, marker, facts.get(marker.field.name)))
  for (const field of [columns?.actor, columns?.reason])
    if (field && facts.get(field.name)?.isNullable !== true)
      faults.push({
        field: field.name,
        problem: facts.has(field.name) ? 'is NOT NULL in the database, so a restore cannot clear it.' : MISSING,
      })
  for (const { foreignKey } of call.schema.relationMode === 'foreignKeys' ? links : []) {
    const [field = ''] = foreignKey.fields
    const cascades = foreignKey.fields.every((name) => facts.get(name)?.cascades)
    const isShared = [...model.relations.values()].some(
      (other) => other.foreignKey !== foreignKey && other.foreignKey?.fields.includes(field),
    )
    if (!facts.has(field)) faults.push({ field, problem: MISSING, isFatal: true })
    else if (cascades !== (foreignKey.onDelete === 'Cascade') && !(cascades && isShared))
      faults.push({
        field,
        problem: `has onDelete: ${foreignKey.onDelete} in the schema, and ${cascades ? 'cascades' : 'does not cascade'} in the database. Soft deletes follow the schema.`,
      })
  }
  return faults
}

function markerFaults({ provider }: Call, marker: Marker, facts: ColumnFacts | undefined): Fault[] {
  const { name: field, type, isOptional, nativeType } = marker.field
  if (!facts) return [{ field, problem: MISSING, isFatal: true }]
  if (capabilitiesOf(provider).hasColumnTypes && !TYPES[type]?.test(facts.type))
    return [{ field, problem: `is ${facts.type} in the database, and ${type} in the schema.`, isFatal: true }]
  const faults: Fault[] = []
  if (facts.default !== undefined && !facts.isGenerated && fillsAsDeleted(marker, facts.default))
    faults.push({ field, problem: 'has a default in the database, so new rows look deleted.', isFatal: true })
  if (facts.isNullable !== isOptional && !facts.isGenerated)
    faults.push({
      field,
      problem: isOptional
        ? 'is NOT NULL in the database, and optional in the schema.'
        : 'may be NULL in the database, and is required in the schema.',
    })
  const [tick, declared] = [Math.max(1, facts.tick ?? 0), Math.max(1, declaredTick(marker, provider))]
  if (facts.tick !== undefined && tick !== declared)
    faults.push({
      field,
      problem: `holds ${describeTick(tick)} in the database, and ${describeTick(declared)} by the schema.`,
    })
  if (facts.isZoned && !nativeType?.name.startsWith('Timestamp'))
    faults.push({
      field,
      problem: `is ${facts.type} in the database, which reads differently in each session's time zone.`,
    })
  return faults
}
