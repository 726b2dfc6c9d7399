import type { Databases, Link } from '../databases.ts'
import type { Column, Row, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { Family, inHalves, type Member } from '../family.ts'
import { foldsCase } from '../filter.ts'
import { BATCH, DEPENDENT, ownColumns, registrations } from '../plan/format.ts'
import { checkRegistration } from '../plan/layout.ts'
import { loadKey, type Pair, type Side } from '../plan/pair.ts'
import { type Edge, makePlan, type Plan, type PlanTable } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import { keyConditions, picksOf, sizeSql } from '../rows.ts'
import type { Run } from '../run.ts'
import { scanKeys } from '../scanner.ts'

// In the archive a key may occur more than once, so there a member's key ends with its batch.

export function versioned(link: Link, { archive }: Pair): Side {
  return { ...archive, key: [...archive.key, ownColumns(link.target.dialect)[1]] }
}

export function memberConditions(link: Link, table: Pair, members: readonly Member[], alias?: string): string[] {
  return keyConditions(
    link.target,
    versioned(link, table).key,
    members.map(({ key }) => key),
    alias,
  )
}

export const liveKeyOf = ({ table, key }: Pick<Member, 'table' | 'key'>): Row => loadKey(table, key)

/** A plan of the tables that have an archive, whichever markers the moves went by. Undefined if the root has none. */
export async function archivedPlan(
  link: Link,
  settings: Settings,
  name: string | TableName,
): Promise<Plan | undefined> {
  const registered = await registrations(link)
  const hasArchive = async (table: PlanTable) =>
    checkRegistration(table, registered) &&
    (await link.target.dialect.describe(link.target, table.archive.table)) !== undefined
  const plan = await makePlan(link, settings, name, {}, ({ child }) => hasArchive(child))
  return (await hasArchive(plan.root)) ? plan : undefined
}

async function follow(
  link: Link,
  family: Family,
  parent: PlanTable,
  members: readonly Member[],
  edge: Edge,
): Promise<void> {
  const { target } = link
  const { dialect } = target
  const { child } = edge
  const joinOn = (alias: string) =>
    edge.columns
      .map((column, i) => {
        const refs = [
          `${alias}.${dialect.quote((edge.references[i] as Column).name)}`,
          `c.${dialect.quote(column.name)}`,
        ]
        return refs.map((ref) => (foldsCase(link, column) ? `lower(${ref})` : ref)).join(' = ')
      })
      .join(' AND ')
  const [batch, parents] = [dialect.quote(BATCH), dialect.table(parent.archive.table)]
  // A row of another batch belongs here if it went with some other parent, as a link does that was archived with its
  // other end. It does not if its own batch has a parent with this key: that is an earlier row, whose key was reused.
  const belongs = `(c.${batch} = p.${batch} OR c.${dialect.quote(DEPENDENT)}
    AND NOT EXISTS (SELECT 1 FROM ${parents} o WHERE ${joinOn('o')} AND o.${batch} = c.${batch}))`
  const childPicks = picksOf(dialect, versioned(link, child).key, 'c')
  const picks = [...childPicks, ...picksOf(dialect, versioned(link, parent).key, 'p')]
  for (const keys of memberConditions(link, parent, members, 'p')) {
    const from = `${parents} p JOIN ${dialect.table(child.archive.table)} c ON ${joinOn('p')} WHERE ${keys} AND ${belongs}`
    const rows = await target.read(picks, `${from} LIMIT ${Math.max(0, family.room) + 1}`, [
      sizeSql(target, child.archive.columns, 'c'),
    ])
    family.checkRoom(rows.length)
    for (const row of rows) {
      const owner = family.get(parent, row.slice(childPicks.length, -1))
      if (!owner) continue
      owner.dependents ??= []
      owner.dependents.push(family.add(child, row.slice(0, childPicks.length), Number(row.at(-1))))
    }
  }
}

/** Archived rows with all that was archived because of them. `roots` are rows of `eachChunk`. */
export async function archivedFamily(link: Link, plan: Plan, roots: readonly Row[]): Promise<Family> {
  const family = new Family()
  const side = versioned(link, plan.root)
  const { target } = link
  // Read again, since a root may have gone with an earlier half of the chunk.
  for (const keys of keyConditions(target, side.key, roots, 't')) {
    const from = `${target.dialect.table(side.table)} t WHERE ${keys}`
    for (const row of await target.read(picksOf(target.dialect, side.key, 't'), from, [
      sizeSql(target, side.columns, 't'),
    ])) {
      family.add(plan.root, row.slice(0, -1), Number(row.at(-1)), true)
    }
  }
  for (let added = family.takeNew(); added.length > 0; added = family.takeNew()) {
    for (const [table, members] of groupBy(added, (member) => member.table)) {
      for (const edge of table.incoming)
        if (plan.tables.includes(edge.child)) await follow(link, family, table, members, edge)
    }
  }
  return family
}

interface ArchiveScan {
  readonly plan: Plan
  readonly run: Run
  /** For the root's archive table, called by the live table's name. */
  readonly where: string
  readonly newestOnly: boolean
}

function archiveFrom(link: Link, pair: Pair): string {
  const { table, quote } = link.target.dialect
  return `${table(pair.archive.table)} ${quote(pair.live.table.name)}`
}

/** Hands the matching archived rows to `work` chunk by chunk, as their keys followed by their batch. */
export async function eachChunk(
  databases: Databases,
  { plan, run, where, newestOnly }: ArchiveScan,
  work: (roots: readonly Row[]) => Promise<void>,
): Promise<void> {
  const { root } = plan
  const scan = (link: Link, after: Row | undefined, limit: number) => {
    const { quote, integerValueSql } = link.target.dialect
    const alias = quote(root.live.table.name)
    const base = { from: archiveFrom(link, root), alias, where }
    if (!newestOnly) return scanKeys(link.target, { ...base, key: versioned(link, root).key }, after, limit)
    const newest = integerValueSql(`max(${quote(BATCH)})`)
    return scanKeys(link.target, { ...base, key: root.archive.key, extra: [newest], grouped: true }, after, limit)
  }
  for (let after: Row | undefined; run.count < run.limit && (await run.mayGoOn(after !== undefined)); ) {
    const wanted = Math.min(run.chunkSize, run.limit - run.count)
    const roots = await run.retrying(() => databases.use('read', (link) => scan(link, after, wanted)))
    if (roots.length === 0) return
    await inHalves(roots, work, (key, obstacle) => run.skip(root, liveKeyOf({ table: root, key }), obstacle))
    await run.report()
    if (roots.length < wanted) return
    after = roots.at(-1)
  }
}

/** Adds rows to the tally. `counted` keeps a dry run, which removes nothing, from counting a row twice. */
export function tally(run: Run, plan: Plan, members: Iterable<Member>, counted: Set<string>): void {
  for (const [table, all] of groupBy(members, (member) => member.table)) {
    const id = ({ key }: Member) => JSON.stringify([table.label, key])
    const fresh = run.dryRun ? all.filter((member) => !counted.has(id(member))) : all
    if (run.dryRun && plan.root.incoming.length > 0) for (const member of fresh) counted.add(id(member))
    run.add(table, fresh.map(liveKeyOf))
    if (table === plan.root) run.count += fresh.length
  }
}

export async function countMatching(link: Link, { plan, run, where }: ArchiveScan): Promise<void> {
  const sql = `SELECT count(*) FROM ${archiveFrom(link, plan.root)} WHERE ${where}${run.wantsTotal ? '' : ' AND 1 = 0'}`
  run.total = Number((await link.target.strings(sql))[0]?.[0])
}
