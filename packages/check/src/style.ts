import type { Field, Model, Schema } from '@prisma-traits/core'
import type { BlockNode } from '@prisma-traits/core/syntax'

/** How a field of two words is written: `createdAt`, `created_at`, or `createdAt @map("created_at")`. */
type Naming = 'camel' | 'snake' | 'mapped'

/** The habits of a schema, which added fields follow. */
export interface Style {
  readonly naming: Naming
  /** Such as `@db.Timestamptz(6)`, where most times have it. */
  readonly timeType: string
}

export function readStyle(schema: Schema, blocks: readonly BlockNode[]): Style {
  const fields = [...schema.models.values()].flatMap((model) => [...model.fields.values()])
  const prefix = blocks.find(({ keyword }) => keyword === 'datasource')?.name
  const timeTypes = fields.filter(isInstant).map(({ nativeType }) => {
    if (!nativeType || !prefix) return ''
    return `@${prefix}.${nativeType.name}${nativeType.args.length > 0 ? `(${nativeType.args.join(', ')})` : ''}`
  })
  return { naming: commonest(fields.flatMap(namingOf)) ?? 'camel', timeType: commonest(timeTypes) ?? '' }
}

/** A model's own times come before the schema's habit. Its other names may be someone else's, like `access_token`. */
export function namingIn(model: Model, style: Style): Naming {
  return commonest([...model.fields.values()].filter(isInstant).flatMap(namingOf)) ?? style.naming
}

/** A DateTime that holds both a day and a time of day. */
export function isInstant({ type, nativeType }: Field): boolean {
  return type === 'DateTime' && !['Date', 'Time', 'Timetz'].includes(nativeType?.name ?? '')
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}

function namingOf({ name, column }: Field): Naming[] {
  if (/[a-z][A-Z]/.test(name)) return [column.includes('_') ? 'mapped' : 'camel']
  return name.includes('_') ? ['snake'] : []
}

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}
