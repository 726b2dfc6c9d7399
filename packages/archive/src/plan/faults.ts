// Finds out, before a move, which rows of a table could not come back.
import type { Sessions } from '../databases.ts'
import type { Column, Fault, Table } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import { foldsCase } from '../filter.ts'
import { columnOf } from './columns.ts'
import { isPlain, type Reference, referencedColumns } from './foreign-keys.ts'
import { labelOf } from './format.ts'
import { fits, joinSql, type PlanTable } from './plan.ts'

const PARENT = '_prisma_archive_parent'
const CHILD = '_prisma_archive_child'
const COMMENT = /--.*|\/\*[\s\S]*?\*\//g
// Only the first form is sure to name the table that loses rows. The others are a joined DELETE, MERGE and TRUNCATE.
const DELETES =
  /\bDELETE\s+FROM\s+(?:ONLY\s+)?(?:[\w"`]+\.)?["`]?(\w*)|(?<!\bON\s+)\bDELETE(?!\s+ON\b)(?:\s+[\w"`.,*]+){1,9}?\s+FROM\b|\bTHEN\s+DELETE\b(?!\s+FROM\b)|\bTRUNCATE\s+[^\s(]/gi

export const ACCEPT = 'To move it all the same, set acceptTriggers (--accept-triggers).'

/** Whether the database may take two values for equal that are not spelled alike. */
function isLoose({ source }: Sessions, column: Column, referenced: Column): boolean {
  if (!source.dialect.supports.typedColumns || column.category === 'decimal') return true
  return (
    column.category === 'text' &&
    [column, referenced].some(({ collation, type }) => collation || type.startsWith('character('))
  )
}

/** A restore looks for a row's parent by the spelling of its key, in either case where the parent's column ignores that. */
function orphanFault(sessions: Sessions, table: PlanTable, key: Reference, parent: Table): Fault | undefined {
  const { source } = sessions
  const { quote, sameSpelling, isAscii } = source.dialect
  const alias = quote(table.live.table.name)
  const columns = key.columns.map((name) => columnOf(table.described, name))
  const references = referencedColumns(key, parent)
  const spellings = columns.flatMap((column, i) => {
    const referenced = references[i] as Column
    const [own, theirs] = [`${alias}.${quote(column.name)}`, `${PARENT}.${quote(referenced.name)}`]
    if (!isLoose(sessions, column, referenced)) return []
    if (!referenced.collation?.endsWith('_ci')) return sameSpelling(own, theirs)
    // Another engine may know the cases of ASCII alone.
    const plain = foldsCase(sessions, column) ? ` AND ${isAscii(own)} AND ${isAscii(theirs)}` : ''
    return `(${sameSpelling(own, theirs)} OR ${sameSpelling(`lower(${own})`, `lower(${theirs})`)}${plain})`
  })
  if (key.validated && spellings.length === 0) return undefined
  const found = [joinSql(source, { key, columns, references }, alias, PARENT), ...spellings].join(' AND ')
  const isSet = columns.map(({ name }) => `${alias}.${quote(name)} IS NOT NULL`).join(' AND ')
  return {
    sql: `${isSet} AND NOT EXISTS (SELECT 1 FROM ${source.dialect.table(parent)} ${PARENT} WHERE ${found})`,
    message:
      `${(table.link?.of ?? table).label}.${key.columns.join(', ')} refers to no row of ${labelOf(source, parent)}, or spells its key in ` +
      'another way, so the row could not come back. Mend the row.',
  }
}

/** A trigger that does a cascade's work destroys rows which were never copied, unless another writes them anew. */
function triggerFaults({ label, triggers, incoming }: PlanTable): Fault[] {
  const isSafe = (name: string) =>
    incoming.some(({ child }) => !child.link && child.live.table.name.toLowerCase() === name.toLowerCase()) ||
    triggers.some(
      ({ event, body = '' }) => event === 'insert' && new RegExp(`\\bINTO\\s+\\S*?\\b${name}\\b`, 'i').test(body),
    )
  return triggers.flatMap(({ name, event, body }) => {
    if (event !== 'delete') return []
    const fault = (what: string) => [{ sql: '1 = 1', message: `The trigger ${name} on ${label} ${what} ${ACCEPT}` }]
    if (body === undefined)
      return fault('may delete other rows, and this user cannot read all its code. Grant TRIGGER, if that is why.')
    const lost = [...body.replace(COMMENT, ' ').matchAll(DELETES)].find(([, other]) => !other || !isSafe(other))
    if (!lost) return []
    return fault(`deletes rows of ${lost[1] || 'a table'}, which would not come back. Give that table a foreign key.`)
  })
}

/** MySQL lets a foreign key refer to columns that are not unique, and deletes the children with any one of their parents. */
function sharedKeyFaults({ source }: Sessions, { label, described, live, incoming }: PlanTable): Fault[] {
  const { quote, table } = source.dialect
  const alias = quote(live.table.name)
  const same = (columns: readonly Column[]) =>
    columns.map(({ name }) => `${PARENT}.${quote(name)} = ${alias}.${quote(name)}`).join(' AND ')
  return incoming.flatMap((relation) => {
    const { key, references, child, name } = relation
    const isUnique = described.uniques.some(({ columns }) =>
      columns.every((column) => references.includes(columnOf(described, column))),
    )
    if (isUnique || key.parentParts || key.period) return []
    const others = `${table(live.table)} ${PARENT} WHERE ${same(references)} AND NOT (${same(live.key)})`
    const children = `${table(child.live.table)} ${CHILD} WHERE ${joinSql(source, relation, CHILD, alias)}`
    const message = `Rows refer through ${name} to a value that another row of ${label} has too, and would be taken from that.`
    return [{ sql: `EXISTS (SELECT 1 FROM ${others}) AND EXISTS (SELECT 1 FROM ${children})`, message }]
  })
}

export async function findFaults(
  sessions: Sessions,
  table: PlanTable,
  describe: (key: Reference) => Promise<Table | undefined>,
  acceptTriggers: boolean,
): Promise<Fault[]> {
  const { source } = sessions
  // A link's row stays, so only its key has to be found again.
  const faults = table.link
    ? []
    : [
        ...(acceptTriggers ? [] : triggerFaults(table)),
        ...sharedKeyFaults(sessions, table),
        ...(await source.dialect.faults(source, table.described)),
      ]
  for (const key of table.outgoing.filter(isPlain)) {
    try {
      const parent = await describe(key)
      const fault = parent && fits(key, table.described, parent) ? orphanFault(sessions, table, key, parent) : undefined
      if (!fault) continue
      await source.query(`SELECT 1 FROM ${source.dialect.table(table.live.table)} WHERE 1 = 0 AND ${fault.sql}`)
      faults.push(fault)
    } catch (error) {
      // A move needs no right on a parent that stays.
      if (!failedWith(error, 'privilege')) throw error
    }
  }
  return faults
}

/** SQL that gives the place of a row's first fault counted from 1, or else 0. */
export function faultSql({ faults }: PlanTable): string {
  return `CASE ${faults.map(({ sql }, i) => `WHEN ${sql} THEN ${i + 1}`).join(' ')} ELSE 0 END`
}
