// Prisma merges the `findUnique` calls of one tick into one read. With a trait's filter beside the key it merges some into
// an OR that outgrows the database's limits, and others not at all. So those are merged here, as one filter and many keys.

import { chunks, givenKeys, isObject, without } from '../base/objects.ts'
import type { Args, Row, Where } from '../base/records.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { canBind } from '../dialects/sql-builder.ts'
import type { Client, FullRequest } from '../prisma/client.ts'
import { isValidationError, throwKnownError } from '../prisma/errors.ts'
import { senderOf } from '../prisma/extensions.ts'
import { type OnError, refusalOf, send, sendAtOnce } from '../prisma/requests.ts'
import { alongFluentPath, readsColumn, withColumns } from '../prisma/selection.ts'
import { and, flattenUnique, isValue, pick, rowId, uniqueKeyIn, whereIn } from '../schema/filters.ts'
import type { Field, Model, UniqueKey } from '../schema/types.ts'
import { copyRow, fingerprint } from '../schema/values.ts'
import { BatchItem } from '../transactions/batch.ts'

export interface UniqueRead {
  readonly client: Client
  readonly request: FullRequest & { readonly args: Args }
  readonly model: Model
  readonly dialect: Dialect
  readonly onError: OnError
}

interface Waiting extends UniqueRead {
  resolve(result: unknown): void
}

interface Keyed extends Waiting {
  readonly key: Row
}

interface Group {
  readonly fields: readonly string[]
  /** The filter without the key. */
  readonly rest: Where
  readonly reads: Keyed[]
}

// Leaves room for the values of the rest of the filter.
const SHARE_OF_KEYS = 0.9
const MAX_COMPOUND_KEYS = 1000
const REFUSED = Symbol('refused')

let waiting: Waiting[] = []

export function readUnique({ client, request, model, dialect, onError }: UniqueRead): Promise<unknown> {
  return new Promise((resolve) => {
    if (waiting.push({ client, request, model, dialect, onError, resolve }) === 1) process.nextTick(sendWaitingReads)
  })
}

/** Runs at the end of the tick, and before a write, which must not overtake the reads that came before it. */
export function sendWaitingReads(): void {
  if (waiting.length === 0) return
  const reads = waiting
  waiting = []
  const [{ client, request, onError, resolve }] = reads as [Waiting]
  if (reads.length === 1) resolve((request.transaction ? send : sendAtOnce)(client, request, onError))
  else groupsOf(reads).forEach(sendGroup)
}

function sendGroup(group: Group): void {
  const [first] = group.reads as [Keyed]
  // Merged, part of a batch would leave its transaction and its order.
  const { transaction } = first.request
  const isApart = transaction?.kind === 'batch' && BatchItem.of(transaction)?.size !== group.reads.length
  if (group.reads.length === 1 || isApart) group.reads.forEach(sendAlone)
  else
    sendMerged(group).catch((error) => {
      for (const read of group.reads) read.resolve(Promise.reject(error))
    })
}

function sendAlone({ client, request, onError, resolve }: Waiting): void {
  resolve(send(client, request, onError))
}

function groupsOf(reads: readonly Waiting[]): Group[] {
  const senders = new Map<object, number>()
  const groups = new Map<string, Group>()
  for (const read of reads) {
    const { model, client, request } = read
    const { where: given, ...selection } = request.args
    const where = isObject(given) ? flattenUnique(model, given) : {}
    const unique = uniqueKeyIn(model, where)
    const key = unique && isNamed(unique, given as Where) ? comparable(model, pick(where, unique.fields)) : undefined
    if (!unique || !key) {
      sendAlone(read)
      continue
    }
    const rest = without({ ...where }, unique.fields)
    const sender = senderOf(client)
    if (!senders.has(sender)) senders.set(sender, senders.size)
    const id = fingerprint([senders.get(sender), request.transaction?.id, model.name, unique.name, rest, selection])
    const group = groups.get(id) ?? { fields: unique.fields, rest, reads: [] }
    groups.set(id, group)
    group.reads.push({ ...read, key })
  }
  return [...groups.values()]
}

/** Whether `where` names the key as Prisma demands, which `findMany` would not check. */
function isNamed({ name, fields }: UniqueKey, where: Where): boolean {
  return (
    fields.length === 1 ||
    (isObject(where[name]) &&
      givenKeys(where[name]).length === fields.length &&
      fields.every((one) => isValue((where[name] as Where)[one])))
  )
}

/** The key in the form in which Prisma returns it, where that can be told. */
function comparable(model: Model, key: Row): Row | undefined {
  for (const [name, value] of Object.entries(key)) {
    const field = model.fields.get(name) as Field
    const isExact =
      canBind(field, value) ||
      (field.type === 'Bytes' && value instanceof Uint8Array) ||
      (field.type === 'Decimal' && typeof value === 'object')
    if (!isExact) return undefined
  }
  return key
}

async function sendMerged({ fields, rest, reads }: Group): Promise<void> {
  const [{ client, request, model, dialect, onError }] = reads as [Keyed]
  const idOf = (row: Row): string => rowId(model, row, fields)
  const added = fields.filter((name) => !readsColumn(client, request, name))
  const transaction = request.transaction?.kind === 'batch' ? undefined : request.transaction
  // The columns that are added would make up for a selection of nothing.
  if (added.length > 0 && (await refusalOf(client, request))) return reads.forEach(sendAlone)

  const keys = [...new Map(reads.map(({ key }) => [idOf(key), key])).values()]
  const most = Math.floor((dialect.maxBoundValues * SHARE_OF_KEYS) / fields.length)
  const rows = new Map<string, Row>()
  for (const chunk of chunks(keys, fields.length > 1 ? Math.min(most, MAX_COMPOUND_KEYS) : most)) {
    const args = { ...withColumns(request.args, added), where: and(rest, whereIn(fields, chunk)) }
    const merged = { ...request, action: 'findMany', args, dataPath: [], transaction }
    const found = await send(client, merged, (error, report) =>
      isValidationError(error) ? REFUSED : onError(error, report),
    )
    if (found === REFUSED) return reads.forEach(sendAlone)
    for (const row of found as Row[]) rows.set(idOf(row), row)
  }

  // A collation may have matched a key that is spelt otherwise. Who asked for that row, only the database can tell.
  const fold = (id: string): string =>
    id
      .normalize('NFD')
      .replace(/[\p{M} ]/gu, '')
      .toLowerCase()
  const [asked, folded] = [new Set(keys.map(idOf)), new Set([...rows.keys()].map(fold))]
  const hasStrays = [...rows.keys()].some((id) => !asked.has(id))
  for (const row of rows.values()) without(row, added)
  const given = new Set<Row>()
  for (const read of reads) {
    const row = rows.get(idOf(read.key))
    if (row) {
      read.resolve(alongFluentPath(read.request, given.has(row) ? copyRow(row) : row))
      given.add(row)
    } else if (hasStrays || folded.has(fold(idOf(read.key))))
      sendAlone({ ...read, request: { ...read.request, transaction } })
    else read.resolve(read.request.action === 'findUnique' ? null : notFound(read))
  }
}

async function notFound({ client, request }: Waiting): Promise<never> {
  const message =
    'An operation failed because it depends on one or more records that were required but not found. No record was found for a query.'
  return throwKnownError(client, request, 'P2025', message, { operation: 'a query' })
}
