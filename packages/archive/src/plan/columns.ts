import { suggest, TraitError } from '@prisma-traits/core'
import type { Column, Table } from '../dialects/types.ts'

export function findColumn(table: Table, name: string): Column | undefined {
  return (
    table.columns.find((candidate) => candidate.name === name) ??
    table.columns.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase())
  )
}

export function columnOf(table: Table, name: string): Column {
  const column = findColumn(table, name)
  if (column) return column
  const hint = suggest(
    name,
    table.columns.map((candidate) => candidate.name),
  )
  throw new TraitError('INVALID_OPTION', `${table.name} has no column ${name}.${hint}`, { field: name })
}

/** The index that tells the table's rows apart. */
export function keyOf(table: Table): Table['uniques'][number] | undefined {
  return table.uniques.find(
    ({ primary, columns }) => primary || columns.every((name) => findColumn(table, name)?.nullable === false),
  )
}
