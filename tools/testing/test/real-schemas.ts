import { existsSync, readdirSync, readFileSync } from 'node:fs'
import type { Field, JoinTable, Model, Schema } from '@prisma-traits/core'

const folder = new URL('../../../../shared/schemas/', import.meta.url)
const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
// Prisma 7 refuses connection URLs, and preview features that it has dropped.
const OUTDATED = /^\s*(url|directUrl|shadowDatabaseUrl)\s*=.*$|"metrics",?/gm

/** Schemas of real PostgreSQL applications, where a folder of them lies beside the repository. */
export const REAL_SCHEMAS: readonly { file: string; text: string }[] = files
  .filter((file) => file.endsWith('.prisma'))
  .map((file) => ({ file, text: readFileSync(new URL(file, folder), 'utf8').replace(OUTDATED, '') }))

/** The same for each column of a type, so that row n of a table refers to row n of every other. */
export function literalOf({ type, nativeType, enum: list, isList }: Field, n: number): string {
  if (isList) return "'{}'"
  if (list) return `'${[...list.values.values()].at(n % list.values.size)}'`
  if (nativeType?.name === 'Uuid') return `'00000000-0000-4000-8000-00000000000${n}'`
  if (nativeType?.name.startsWith('Time') && !nativeType.name.startsWith('Timestamp')) return `'0${n}:00'`
  const literals: Record<string, string> = { Boolean: `${n === 2}`, DateTime: `'2020-01-0${n}'`, Json: `'{"n": ${n}}'` }
  return literals[type] ?? `'${n}'`
}

/** Two rows for every table. */
export function fillSql(schema: Schema): string[] {
  const nameOf = ({ namespace = 'public', table }: Model | JoinTable) => `"${namespace}"."${table}"`
  const isMarker = ({ column }: Field) => /^deleted_?(at)?$/i.test(column)
  return [...schema.models.values()]
    .filter(({ isView }) => !isView)
    .flatMap((model) => {
      const fields = [...model.fields.values(), ...model.hiddenFields.values()].filter(
        (field) => field.type !== 'Unsupported' && !isMarker(field),
      )
      const rows = [1, 2].map((n) => `(${fields.map((field) => literalOf(field, n))})`)
      const links = [...model.relations.values()].filter(({ joinTable }) => joinTable?.column === 'A')
      return [
        `INSERT INTO ${nameOf(model)} (${fields.map(({ column }) => `"${column}"`)}) VALUES ${rows}`,
        ...links.map(({ joinTable }) => `INSERT INTO ${nameOf(joinTable as JoinTable)} VALUES ('1', '1'), ('2', '2')`),
      ]
    })
}
