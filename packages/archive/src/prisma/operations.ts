// What the extension's methods do, each as a call to the archiver.
import {
  type Args,
  and,
  type Call,
  chunks,
  isAbsent,
  type Model,
  type Row,
  rowId,
  selectFields,
  TraitError,
  type Where,
  whereRows,
} from '@prisma-traits/core'
import type { Databases } from '../databases.ts'
import type { Table } from '../dialects/types.ts'
import { unsupported } from '../errors.ts'
import { findRows } from '../find.ts'
import type { MoveHooks } from '../hooks.ts'
import { move } from '../move/move.ts'
import { checkOptions } from '../options.ts'
import { modelOfTable, type Settings } from '../plan/settings.ts'
import type { TableMapping } from '../plan/table-mapping.ts'
import { purge } from '../purge.ts'
import { restore } from '../restore/restore.ts'
import type { Filter, MoveOptions, RunResult } from '../types.ts'
import { cannot, filterOf, orderOf, selectedFields } from './translate.ts'
import type { ArchiveResult } from './types.ts'
import { fieldsOfColumns, rowMaker } from './values.ts'

export interface Context {
  readonly call: Call
  readonly model: Model
  readonly databases: Databases
  readonly settings: Settings
}

type Options = Omit<MoveOptions, 'table' | 'where'>

/** Policies confine the client's connection, and neither the archiver's nor the archive table. */
function refuseRowSecurity(model: Model, table: Table): void {
  if (table.rowSecurity)
    throw cannot(model, 'follow row-level security', 'Use createArchiver() with a filter of your own.')
}

const tableOf = ({ table, namespace }: Model) => (namespace === undefined ? table : { namespace, name: table })

export async function findArchived(
  { call, model, databases, settings }: Context,
  args: Args,
  where: Where,
): Promise<Row[]> {
  const stray = ['cursor', 'distinct'].find((name) => !isAbsent(args[name]))
  if (stray) throw cannot(model, `take ${stray}`, 'Use where, orderBy, take and skip.')
  const page = {
    limit: isAbsent(args.take) ? undefined : (args.take as number),
    offset: isAbsent(args.skip) ? undefined : (args.skip as number),
  }
  checkOptions(page, `${model.clientKey}.findArchived(), where take is the limit and skip the offset,`, [
    'limit',
    'offset',
  ])
  const request = {
    ...page,
    table: tableOf(model),
    where: filterOf(model, where),
    orderBy: orderOf(model, args.orderBy),
  }
  const { mapping, rows } = await findRows(databases, settings, request)
  if (rows.length === 0) return []
  refuseRowSecurity(model, mapping.described)
  const make = rowMaker(call.Decimal, mapping, selectedFields(model, args, call.omitted(model)))
  return rows.map(({ values }) => make(values))
}

export async function listArchived(
  { call, model, databases, settings }: Context,
  where: Where,
  select: readonly string[],
  unsettled = false,
): Promise<Row[]> {
  const { mapping, rows } = await findRows(databases, settings, {
    table: tableOf(model),
    where: filterOf(model, where),
    unsettled,
  })
  if (rows.length === 0) return []
  const make = rowMaker(call.Decimal, mapping, selectedFields(model, { select: selectFields(select) }, {}))
  return rows.map(({ values }) => make(values))
}

const END_OF_TIME = new Date('9999-01-01')

export async function eraseArchived({ call, model, databases, settings }: Context, where: Where): Promise<number> {
  const request = { table: tableOf(model), where: filterOf(model, where), olderThan: END_OF_TIME }
  const { count, skipped } = await purge(databases, settings, request, (table, source) => {
    const other = modelOfTable(source, call.schema, table.described)
    return !!table.link || !other || other.isIgnored
  })
  if (!skipped[0]) return count
  throw new TraitError('ERASE_INCOMPLETE', `An archived ${model.name} stays. ${skipped[0].message}`, {
    model: model.name,
  })
}

/** Tells the dispatcher of each chunk, and fetches rows only for the models that it has handlers for. */
function announcing(
  { call, model: root }: Context,
  action: 'archived' | 'unarchived',
  models: Map<string, Model>,
): MoveHooks {
  const announce = call.service('announce')
  const heard = new Map<TableMapping, Model>()
  return {
    async planned(plan, source) {
      refuseRowSecurity(root, plan.root.described)
      for (const table of plan.tables) {
        const model = modelOfTable(source, call.schema, table.described)
        if (!model || model.isIgnored || table.link) continue
        models.set(table.label, model)
        await announce?.(call, model, action, async () => {
          heard.set(table, model)
          return []
        })
      }
    },
    wantsRows: (table) => heard.has(table),
    async moved(pages) {
      for (const { table, rows } of pages) {
        const model = heard.get(table) as Model
        await announce?.(call, model, action, async () =>
          rows.map(rowMaker(call.Decimal, table, [...model.fields.values()])),
        )
      }
    },
  }
}

function withModels(result: RunResult, models: ReadonlyMap<string, Model>): ArchiveResult {
  const counts = Object.entries(result.byTable).flatMap(([table, count]) =>
    models.has(table) ? [[models.get(table)?.clientKey, count]] : [],
  )
  return { ...result, byModel: Object.fromEntries(counts) }
}

/** A filter that only Prisma can run, such as one on a relation, picks among the keys of each chunk. */
function filteringKeys({ call, model }: Context, where: Where): MoveHooks {
  return {
    async filterKeys(table, keys) {
      const fields = fieldsOfColumns(model, table.live.key)
      const make = rowMaker(call.Decimal, table, fields, table.live.key)
      const select = selectFields(fields.map(({ name }) => name))
      const allowed = new Set<string>()
      for (const some of chunks(keys.map(make), 200)) {
        const rows = await call.query<Row[]>(model, 'findMany', { where: and(where, whereRows(model, some)), select })
        for (const row of rows) allowed.add(rowId(model, row))
      }
      return keys.filter((key) => allowed.has(rowId(model, make(key))))
    },
  }
}

export async function archiveRows(context: Context, options: Options, where: Where): Promise<ArchiveResult> {
  const { model, databases, settings } = context
  const models = new Map<string, Model>()
  let hooks = announcing(context, 'archived', models)
  let filter: Filter | undefined
  try {
    filter = filterOf(model, where)
  } catch (error) {
    if (!(error instanceof TraitError && error.code === 'UNSUPPORTED_QUERY')) throw error
    hooks = { ...hooks, ...filteringKeys(context, where) }
  }
  return withModels(
    await move(databases, settings, { ...options, table: tableOf(model), where: filter }, hooks),
    models,
  )
}

export async function unarchiveRows(context: Context, options: Options, where: Where): Promise<ArchiveResult> {
  const { model, databases, settings } = context
  const models = new Map<string, Model>()
  const request = { ...options, table: tableOf(model), where: filterOf(model, where) }
  const result = await restore(databases, settings, request, announcing(context, 'unarchived', models))
  const [first] = result.skipped
  if (first && result.count === 0 && !result.dryRun) {
    const details = { model: model.name, meta: { skipped: result.skipped } }
    throw new TraitError(
      'ARCHIVE_RESTORE_REFUSED',
      `${model.name} ${Object.values(first.key).join(', ')} stays archived. ${first.message}`,
      details,
    )
  }
  return withModels(result, models)
}

/** Two copies of SQLite in one process do not see each other's locks, and can corrupt the file. */
export function checkAdapter(call: Call, source: unknown): void {
  if (typeof source !== 'string' || !call.sharesConnection) return
  throw unsupported('With adapter-better-sqlite3, give archive() a better-sqlite3 Database as its source, not a URL.')
}
