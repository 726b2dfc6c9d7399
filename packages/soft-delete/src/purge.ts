// Empties the trash in short transactions. Each takes some deleted rows with all that hangs on them, so that a run which
// stops half way leaves no row that could be restored with half its cascade.

import type { Args, Call, Marker, Model, Row, Store, Where } from '@prisma-traits/core'
import { and, chunks, identityOf, markerColumns, rowId, selectFields, whereRows } from '@prisma-traits/core'
import { exists, FEW, keyFields, lockAll } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { refuseFilledTime } from './guarded-delete.ts'
import type { Layout, Link } from './layout.ts'
import type { PurgeSettings } from './purge-options.ts'
import { readPurgeOptions } from './purge-options.ts'
import type { Node } from './row-graph.ts'
import { closure, deletionOrder, RowGraph } from './row-graph.ts'
import { Tally } from './tally.ts'
import { deletedBetween, latestTimeOf } from './times.ts'
import type { PurgeProgress, PurgeResult } from './types.ts'

interface Run {
  readonly layout: Layout
  readonly columns: Columns
  readonly call: Call
  /** Matches the rows that the call names and that are old enough. */
  readonly due: Where
  readonly options: PurgeSettings
  /** The relations whose rows go with a purged row, or hold it back. */
  readonly links: ReadonlySet<Link>
  /** In a dry run, the rows that earlier chunks would have taken. */
  readonly counted: Set<string>
}

interface Outcome {
  readonly gone: readonly Node[]
  /** How many of the chunk's own rows had to stay. */
  readonly skipped: number
  readonly size: number
}

/** Thrown to end a chunk's transaction, and have its rows tried in smaller ones. */
const TOO_LARGE = Symbol('too large')

// How far past `chunkSize` a chunk of several rows may turn out to be.
const SLACK = 4

export async function purge(layout: Layout, call: Call, columns: Columns): Promise<PurgeResult> {
  const { model, time } = columns
  const options = readPurgeOptions(columns, call.intent?.options as Args, layout.now(call))
  const { cutoff, chunkSize, dryRun, timeBudget, onProgress } = options
  const due = and(call.where(), deletedBetween(time as Marker, undefined, cutoff.getTime()))
  const [start, tally] = [performance.now(), new Tally()]
  const links = await call.transaction((store) => linksBelow(layout, store, model))
  const run: Run = { layout, columns, call, due, options, links, counted: new Set() }
  const total = onProgress ? await call.query<number>(model, 'count', { where: due }) : 0
  const progress = (): Omit<PurgeProgress, 'total'> => ({ ...tally.result(), skipped: tally.skipped })

  let [size, stayed] = [Math.min(chunkSize, FEW), 0]
  for (let last: Row | undefined; ; ) {
    const keys = await nextKeys(run, last, stayed, size)
    if (keys.length === 0) return { ...progress(), cutoff, stopped: undefined }
    if (last && performance.now() - start >= timeBudget) return { ...progress(), cutoff, stopped: 'time' }
    const outcome = await tryChunk(run, keys)
    if (!outcome) {
      size = Math.ceil(keys.length / SLACK)
      continue
    }
    for (const node of outcome.gone) if (layout.columns(node.model)) tally.add(node.model, 1)
    tally.skipped += outcome.skipped
    stayed += dryRun ? keys.length : outcome.skipped
    last = keys.at(-1)
    size = Math.max(1, Math.min(FEW, size * SLACK, Math.floor((keys.length * chunkSize) / Math.max(1, outcome.size))))
    await onProgress?.({ ...progress(), total })
  }
}

/** A purge goes by the database's own keys and defaults, which may not be those of the schema. */
async function linksBelow(layout: Layout, store: Store, root: Model): Promise<Set<Link>> {
  const [links, models, learned] = [new Set<Link>(), new Set([root]), new Set<Model>()]
  const factsOf = async (model: Model) => {
    if (learned.size < learned.add(model).size) await store.learnColumns(model)
    return store.call.columnFacts(model)
  }
  for (const model of models) {
    const columns = layout.columns(model)
    if (columns && (await factsOf(model))) await refuseFilledTime(columns, store)
    for (const link of layout.children(model).filter((one) => !one.model.isView)) {
      const isKnown = layout.effect(link) === 'cascade' || ['cascade', 'restrict'].includes(layout.realEffect(link))
      const facts = isKnown ? undefined : await factsOf(link.model)
      if (!isKnown && !link.foreignKey.fields.every((name) => facts?.get(name)?.cascades)) continue
      links.add(link)
      models.add(link.model)
    }
  }
  return links
}

/** The next rows in the order of their keys: after the last one, or where keys have no `gt`, after those that `stayed`. */
function nextKeys(
  { call, columns: { model }, due }: Run,
  last: Row | undefined,
  stayed: number,
  take: number,
): Promise<Row[]> {
  const { fields } = identityOf(model)
  const args = { where: due, select: selectFields(fields), orderBy: fields.map((name) => ({ [name]: 'asc' })), take }
  if (!last) return call.query(model, 'findMany', args)
  if (fields.some((name) => ['Enum', 'Boolean', 'Bytes'].includes(model.fields.get(name)?.type as string)))
    return call.query(model, 'findMany', { ...args, skip: stayed })
  const after = fields.map((name, index) => ({
    ...Object.fromEntries(fields.slice(0, index).map((earlier) => [earlier, last[earlier]])),
    [name]: { gt: last[name] },
  }))
  return call.query(model, 'findMany', { ...args, where: and(due, { OR: after }) })
}

/** Gives nothing where the rows have to be tried in smaller chunks. */
async function tryChunk(run: Run, keys: readonly Row[]): Promise<Outcome | undefined> {
  let isDeleting = false
  try {
    return await run.call.transaction((store) => purgeChunk(run, store, keys, () => (isDeleting = true)))
  } catch (error) {
    // A table that the schema lacks can hold a row back too, and only the database knows which.
    const isHeldBack = isDeleting && ['P2003', 'P2014'].includes((error as { code?: string }).code as string)
    if (error !== TOO_LARGE && !isHeldBack) throw error
    return keys.length > 1 ? undefined : { gone: [], skipped: 1, size: 1 }
  }
}

async function purgeChunk(run: Run, store: Store, keys: readonly Row[], onDelete: () => unknown): Promise<Outcome> {
  const { layout, columns, due, options, counted } = run
  const { model } = columns
  const mode = options.dryRun ? 'read' : 'delete'
  const most = keys.length > 1 ? options.chunkSize * SLACK : undefined
  const graph = new RowGraph(layout)
  const read = async (of: Model, where: Where, select: readonly string[]): Promise<Row[]> => {
    const all = [...select, ...markerColumns(layout.columns(of)?.marker)]
    const rows = await lockAll(store, of, where, { mode, select: all, limit: most, followsKeys: true })
    if (most !== undefined && graph.size + rows.length >= most) throw TOO_LARGE
    return rows
  }
  const roots = graph.addAll(model, await read(model, and(due, whereRows(model, keys)), keyFields(layout, model)))
  const holding = new Set<Node>()
  await graph.growDown(
    (link) => run.links.has(link),
    (link, where, select) => read(link.model, where, select),
    async (link, found) => found.filter(([parent, row]) => mayGo(run, link, row) || !holding.add(parent)),
  )
  for (const node of roots) if (!isOldTrash(run, columns, node.row)) holding.add(node)

  const held = closure(holding, (node) => node.parents.values())
  const taken = closure(
    roots.filter((node) => !held.has(node)),
    (node) => node.children,
  )
  const idOf = (node: Node): string => node.model.name + rowId(node.model, node.row)
  const outcome = { skipped: roots.filter((node) => held.has(node)).length, size: graph.size }
  if (options.dryRun)
    return { ...outcome, gone: [...taken].filter((node) => counted.size < counted.add(idOf(node)).size) }

  onDelete()
  for (const { model: of, rows } of deletionOrder([...taken])) {
    for (const chunk of chunks(rows, FEW)) {
      // A handler may restore a row that has not had its turn yet.
      const still = layout.columns(of)?.dead
      const count = await store.delete(of, and(whereRows(of, chunk), still), {
        isRoot: of === model,
        isCascade: of !== model,
        still,
      })
      // Otherwise the database's cascade has reached them first.
      if (count < chunk.length && (await exists(store, of, whereRows(of, chunk))))
        store.call.fail('P2003', `A policy or a trigger keeps a ${of.name} from being deleted.`)
    }
  }
  return { ...outcome, gone: [...taken] }
}

function isOldTrash({ options, call }: Run, columns: Columns, row: Row): boolean {
  return latestTimeOf(columns, call, row) < options.cutoff.getTime()
}

/** Whether a row that points at one to be purged is trash too. With no marker, it is if that one hides it. */
function mayGo(run: Run, link: Link, row: Row): boolean {
  const { layout } = run
  const columns = layout.columns(link.model)
  return columns ? isOldTrash(run, columns, row) : layout.effect(link) === 'cascade' && !layout.unfitMarker(link.model)
}
