// Lists all that keeps a dry run's rows from moving. It looks on through the rows that are in the way, as if they were
// to go too, since clearing them would bring up what holds them in turn.
import type { Sessions } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import { failedWith } from '../errors.ts'
import { resolveNames } from '../plan/find-table.ts'
import { canUnlink } from '../plan/links.ts'
import { canMove, type MovePlan, planMove } from '../plan/move-plan.ts'
import { type ChildRelation, joinSql, type PlanTable } from '../plan/plan.ts'
import type { Settings } from '../plan/settings.ts'
import { keyConditions, selectedColumns } from '../row-sql.ts'
import type { Session } from '../session.ts'
import type { Blocker, RelationRule } from '../types.ts'
import type { MoveContext } from './context.ts'
import { faultsAmong, memberId } from './lock-with-dependents.ts'
import type { MoveRequest } from './prepare.ts'

const MAX_ROWS = 500_000

interface Found {
  readonly table: PlanTable
  readonly key: Row
}

function ruleFor({ keys }: MovePlan, relation: ChildRelation): RelationRule | undefined {
  // A row that can do without its parent is no part of it.
  if (relation.key.onDelete !== 'cascade' && canUnlink(keys, relation.key, relation.child)) return 'unlink'
  return canMove(relation) ? 'follow' : undefined
}

function wayOut(relation: ChildRelation, rule: RelationRule | undefined): string {
  const { name, key, child } = relation
  const byRule = `${rule} in relations (--relation ${name}=${rule})`
  if (rule === 'unlink')
    return `Clear the key until their parents are restored, with ${key.onDelete === 'set null' ? 'unlink (--unlink)' : byRule}.`
  if (rule)
    return `${child.marker?.unclear ?? (child.marker ? 'Delete them.' : 'Remove them.')} Or take them along, with ${byRule}.`
  if (key.period) return 'A PERIOD key cannot be followed, so archive or remove them first.'
  return child.described.unsafe
    ? `Remove them, since ${child.label} cannot be archived: ${child.described.unsafe}.`
    : `Give ${child.label} a primary key, or remove them.`
}

class Search {
  readonly blockers = new Map<string, Blocker>()
  readonly #reached = new Set<string>()
  readonly #source: Session
  readonly #plan: MovePlan
  #rowsRead = 0

  constructor(source: Session, plan: MovePlan) {
    this.#source = source
    this.#plan = plan
  }

  get isCut(): boolean {
    return this.#rowsRead >= MAX_ROWS
  }

  #note(blocker: Blocker): void {
    const rows = blocker.rows + (this.blockers.get(blocker.message)?.rows ?? 0)
    if (rows > 0) this.blockers.set(blocker.message, { ...blocker, rows })
  }

  #noteRelation(relation: ChildRelation, parent: PlanTable, rows: number): RelationRule | undefined {
    const rule = ruleFor(this.#plan, relation)
    const message = `Rows refer to ${parent.label} through ${relation.name}. ${wayOut(relation, rule)}`
    this.#note({ table: relation.child.label, rows, relation: relation.name, ...(rule && { rule }), message })
    return rule
  }

  /** The rows that refer to these, each with whether it goes with them. */
  async #children(parent: PlanTable, keys: readonly Row[], relation: ChildRelation): Promise<[Found, boolean][]> {
    const source = this.#source
    const { table } = source.dialect
    const { child, goes = '1 = 0' } = relation
    const found: [Found, boolean][][] = []
    for (const named of keyConditions(source, parent.live.key, keys, 'p')) {
      const from = `${table(parent.live.table)} p JOIN ${table(child.live.table)} c ON ${joinSql(source, relation)} WHERE ${named}`
      if (!canMove(relation)) {
        this.#noteRelation(relation, parent, Number((await source.strings(`SELECT count(*) FROM ${from}`))[0]?.[0]))
        continue
      }
      // Past the limit, one row still shows that the key is in the way.
      const limit = `LIMIT ${Math.max(1, MAX_ROWS - this.#rowsRead)}`
      const picks = selectedColumns(source.dialect, child.live.key, 'c')
      const rows = await source.read(picks, `${from} ${limit}`, [`CASE WHEN ${goes} THEN 1 ELSE 0 END`])
      this.#rowsRead += rows.length
      found.push(rows.map((row) => [{ table: child, key: row.slice(0, -1) }, row.at(-1) === '1']))
    }
    return found.flat()
  }

  #fresh(rows: readonly Found[]): Found[] {
    return rows.filter(({ table, key }) => {
      const size = this.#reached.size
      return this.#reached.add(memberId(table, key)).size > size
    })
  }

  async from(roots: readonly Row[], taken: ReadonlySet<string>): Promise<void> {
    for (const id of taken) this.#reached.add(id)
    let next = this.#fresh(roots.map((key) => ({ table: this.#plan.root, key })))
    let holding: { relation: ChildRelation; parent: PlanTable; rows: Found[] }[] = []
    while (next.length > 0) {
      const going: Found[][] = []
      for (const [parent, own] of groupBy(next, ({ table }) => table)) {
        const keys = own.map(({ key }) => key)
        for (const [, { message }] of await faultsAmong(this.#source, parent, keys))
          this.#note({ table: parent.label, rows: 1, message })
        for (const relation of parent.incoming.filter(({ child }) => !child.link)) {
          const children = await this.#children(parent, keys, relation)
          const those = (wanted: boolean) => children.flatMap(([row, goes]) => (goes === wanted ? [row] : []))
          going.push(those(true))
          holding.push({ relation, parent, rows: those(false) })
        }
      }
      next = this.#fresh(going.flat())
      if (next.length > 0) continue
      // Only now is it known which of them go with some other parent.
      const followed = holding.flatMap(({ relation, parent, rows }) => {
        const left = rows.filter(({ table, key }) => !this.#reached.has(memberId(table, key)))
        return this.#noteRelation(relation, parent, left.length) === 'follow' ? left : []
      })
      ;[next, holding] = [this.#fresh(followed), []]
    }
  }
}

export async function findBlockers(
  sessions: Sessions,
  settings: Settings,
  request: MoveRequest,
  context: MoveContext,
): Promise<Blocker[]> {
  const { source } = sessions
  const { run, heldBack, taken } = context
  if (heldBack.length === 0) return []
  const search = async (plan: MovePlan) => {
    const own = new Search(source, plan)
    await own.from(heldBack, taken)
    if (own.isCut)
      run.warn(
        `The search for blockers read ${MAX_ROWS} rows, and went on with few. Counts are too low, and more may lie beyond.`,
      )
    return [...own.blockers.values()]
  }
  try {
    return await search(
      await planMove(sessions, await resolveNames(source, settings), request.table, request, run.cutoff, true),
    )
  } catch (error) {
    if (!failedWith(error, 'privilege')) throw error
    run.warn(`More blockers may lie beyond those listed. ${error.message}`)
    return search(context.plan)
  }
}
