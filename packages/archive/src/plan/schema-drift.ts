import { TraitError } from '@prisma-traits/core'
import { charsetOf } from '../dialects/mysql/column-types.ts'
import type { Column, Dialect, Table } from '../dialects/types.ts'
import { BATCH, isOwnColumn, ownColumns } from './format.ts'
import type { TableMapping } from './table-mapping.ts'

/** An archive column with this prefix is no longer compared with the live table. */
const RETIRED = '_dropped_'

const withoutSizes = (type: string): string => type.replace(/\(.*\)/, '')

/** Whether `to` holds every value of `from` unchanged. */
function widens(from: Column, to: Column): boolean {
  if (from.category !== to.category) return false
  if (charsetOf(from) !== charsetOf(to) && charsetOf(to) !== 'utf8mb4') return false
  const sameKind = withoutSizes(from.type) === withoutSizes(to.type)
  switch (from.category) {
    case 'integer':
      if (/^(bit|year)/.test(from.type) || /^(bit|year)/.test(to.type)) return sameKind && to.size >= from.size
      return from.unsigned === to.unsigned ? to.size >= from.size : !to.unsigned && to.size > from.size
    case 'decimal':
      if (to.size === Infinity) return true
      return (to.scale ?? 0) >= (from.scale ?? 0) && to.size - (to.scale ?? 0) >= from.size - (from.scale ?? 0)
    case 'float':
      return to.size > from.size || (sameKind && to.type === withoutSizes(to.type))
    case 'text':
    case 'bytes':
      // A fixed length pads the values that are there.
      return (
        to.size >= from.size && (!/^(binary|char|character)\(/.test(to.type) || (sameKind && to.category === 'text'))
      )
    default:
      return sameKind && to.size >= from.size
  }
}

interface Drift {
  readonly added: readonly Column[]
  readonly widened: readonly Column[]
}

/** Whether a table is soft-delete-migrator's: a key, a marker, and the rest of each row in one column. */
export function isLegacy(mapping: TableMapping, { columns }: Table): boolean {
  const blob = columns.at(-1)
  return blob?.name === 'data' && /blob|json|text/i.test(blob.type) && columns.length <= mapping.keyAt.length + 2
}

function refuseForeign(mapping: TableMapping, actual: Table): never {
  if (isLegacy(mapping, actual)) {
    throw new TraitError(
      'ARCHIVE_LEGACY_TABLE',
      `${actual.name} is in soft-delete-migrator's format, with each row packed into the column data. It was left ` +
        `untouched. Rename it, name a new archive table (slaveTableName), or run: prisma-archive convert --table ` +
        `${mapping.label} --target-table ${actual.name}`,
    )
  }
  throw new TraitError(
    'ARCHIVE_FOREIGN_TABLE',
    `The target has a table ${actual.name} that is not an archive table. It was left untouched. Check the target, or ` +
      `set another archiveTable for ${mapping.label}.`,
  )
}

/** What the archive table needs to follow the live table. Throws for a difference that cannot be followed. */
export function driftOf(mapping: TableMapping, actual: Table, dialect: Dialect): Drift {
  if (!actual.columns.some((column) => column.name === BATCH)) refuseForeign(mapping, actual)
  const stop = (column: string, problem: string): never => {
    throw new TraitError('ARCHIVE_SCHEMA_DRIFT', `${actual.name}.${column} in the archive ${problem}`, {
      field: column,
    })
  }
  const wanted = new Map([...mapping.archive.columns, ...ownColumns(dialect)].map((column) => [column.name, column]))
  const widened: Column[] = []
  for (const column of actual.columns) {
    const target = wanted.get(column.name)
    wanted.delete(column.name)
    if (!target) {
      if (column.name.startsWith(RETIRED) || isOwnColumn(column.name)) continue
      stop(
        column.name,
        `is not in ${mapping.label} any more. Rename it to match, or to ${RETIRED}${column.name} to keep its values.`,
      )
    } else if (
      target.type !== column.type ||
      (charsetOf(column) !== 'utf8mb4' && charsetOf(column) !== charsetOf(target))
    ) {
      if (widens(column, target)) widened.push(target)
      else
        stop(
          column.name,
          `is ${column.type}, but ${mapping.label} now calls for ${target.type}. Alter it, or set a new archiveTable.`,
        )
    }
  }
  return { added: [...wanted.values()], widened }
}
