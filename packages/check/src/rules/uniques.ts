import type { Marker, Model, UniqueKey } from '@prisma-traits/core'
import type { Span } from '@prisma-traits/core/syntax'
import type { Problem } from '../finding.ts'
import { isForeignKey, nodeOf, type Project, type Subject } from '../project.ts'
import { keepsLiveRows } from './predicates.ts'

/** Defaults whose values never come again. */
const GENERATORS = ['autoincrement', 'sequence', 'auto', 'uuid', 'cuid', 'ulid', 'nanoid']

export function checkUniques(subject: Subject, { schema }: Project): Problem[] {
  const { model, marker } = subject
  if (!marker) return []
  const places = placesOfKeys(subject)
  return model.uniqueKeys.flatMap((key, index): Problem[] => {
    if (keepsLiveRows(key.predicate, marker)) return []
    const hasMarker = key.fields.includes(marker.field.name)
    if (hasMarker && (fitsInKey(marker) || key.fields.length === 1)) return []
    if (key.fields.some((name) => isNeverReused(model, name))) return []
    if (schema.provider === 'mysql' && key.fields.some((name) => isGeneratedColumn(model, name))) return []
    const fields = key.fields.filter((name) => name !== marker.field.name)
    const values = `${model.name}(${fields.join(', ')})`
    const message = !hasMarker
      ? `A deleted row keeps its unique ${values}, so no new row can take the same value.`
      : marker.liveValue === null
        ? `The nullable ${marker.field.name} in the key does not help: nulls never clash, so live rows can repeat ${values}.`
        : `The ${marker.kind === 'boolean' ? 'Boolean' : 'flag'} ${marker.field.name} in the key allows only one deleted row for each ${values}.`
    const fix =
      key === model.primaryKey
        ? 'Bring the row back with findOrRestore instead of creating it again, or give the model an id of its own.'
        : advice(model, fields, marker, schema.provider)
    return [{ rule: 'blocked-unique', at: places[index] ?? subject.block, fields, message, fix }]
  })
}

/** Whether all live rows hold one value in it, and each delete writes another. */
function fitsInKey({ kind, liveValue }: Marker): boolean {
  return liveValue !== null && kind !== 'boolean' && kind !== 'integer'
}

/** Where each of the model's `uniqueKeys` is written: the primary key, then fields, then block attributes. */
function placesOfKeys(subject: Subject): Span[] {
  const { model, block } = subject
  const primary = (key: UniqueKey) => block.attributes.find(({ name }) => name === 'id') ?? nodeOf(subject, key.name)
  return [
    ...(model.primaryKey ? [primary(model.primaryKey)] : []),
    ...block.fields.filter((field) => field.attributes.some(({ name }) => name === 'unique')),
    ...block.attributes.filter(({ name }) => name === 'unique'),
  ]
}

function isNeverReused(model: Model, name: string): boolean {
  if (isForeignKey(model, name)) return false
  const value = model.fields.get(name)?.default
  const isGenerated =
    value?.kind === 'function' && (GENERATORS.includes(value.name) || /uuid|nextval/i.test(value.args.join()))
  // An id with no default is usually made by the application, where `code String @id` is chosen by a person.
  const isOwnId = model.primaryKey?.fields.join() === name && /(^id|_id|Id|ID)$/.test(name)
  return isGenerated || isOwnId
}

/** Prisma has no syntax for a generated column: it is declared as optional, with `dbgenerated()` or `@ignore`. */
function isGeneratedColumn(model: Model, name: string): boolean {
  const field = model.fields.get(name)
  if (!field) return model.hiddenFields.get(name)?.isOptional === true
  return field.isOptional && field.default?.kind === 'function' && field.default.name === 'dbgenerated'
}

function advice(model: Model, fields: readonly string[], marker: Marker, provider: string | undefined): string {
  const { name } = marker.field
  const list = fields.join(', ')
  const ways: string[] = []
  if (fitsInKey(marker)) ways.push(`Put the marker in the key: @@unique([${list}, ${name}])`)
  else if (provider === 'mysql') ways.push(`Add a generated column that is NULL in deleted rows to the key of ${list}`)
  else if (provider !== 'mongodb') {
    const where = `where: { ${name}: ${marker.liveValue} }`
    ways.push(`Use @@unique([${list}], ${where}) (preview feature partialIndexes)`)
  }
  if (!fitsInKey(marker)) ways.push(`Put ${name} in the key as DateTime @default("1970-01-01T00:00:00Z")`)
  const text = fields.find((field) => canBeFreed(model, field))
  if (text) {
    const option = `models: { ${model.clientKey}: { free: ['${text}'] } }`
    ways.push(`Pass ${option} to softDelete(), and add // prisma-traits-check-ignore blocked-unique(${list})`)
  }
  return ways.join('. Or: ')
}

/** Soft delete gives a suffix only to free text that neither identifies nor links rows. */
function canBeFreed(model: Model, name: string): boolean {
  const field = model.fields.get(name)
  if (field?.type !== 'String' || !/char|text/i.test(field.nativeType?.name ?? 'Text')) return false
  const isReferenced = [...model.relations.values()].some(({ opposite }) =>
    opposite.foreignKey?.references.includes(name),
  )
  return !isReferenced && !isForeignKey(model, name) && !model.identity?.fields.includes(name)
}
