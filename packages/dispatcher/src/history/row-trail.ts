// One row and its entries, followed back through changes of its key and through earlier rows that had that key.
import {
  and,
  type Call,
  type Delegate,
  identityOf,
  type Model,
  type Row,
  type Store,
  selectFields,
  TraitError,
  type Where,
  whereLive,
} from '@prisma-traits/core'
import { ambiguous, keyIn, meets, untestable } from './named-row.ts'
import { type Entry, formerKey, lastImage, rowIdOf, type Trail } from './trail.ts'

const PAGE_SIZE = 200
const MAX_ENTRIES = 100_000

export interface Subject {
  readonly model: Model
  readonly key: Row
  /** The row as it is now, in plain text. Missing where it is gone. */
  readonly present: Row | undefined
  readonly isArchived: boolean
  /** The filter of the call, with what other extensions have added. */
  readonly where: Where
}

/** Gives nothing for a row that is there and which the call may not see. */
export async function findSubject(call: Call, given: Where): Promise<Subject | undefined> {
  const [model, where] = [call.model as Model, call.where()]
  const select = selectFields(model.fields.keys())
  const find = (filter: Where): Promise<Row[]> => call.query(model, 'findMany', { where: filter, select, take: 2 })
  const found = async (row: Row, isArchived: boolean): Promise<Subject> => {
    return { model, where, isArchived, key: row, present: await call.decrypt(model, row) }
  }

  const rows = await find(where)
  const marker = call.markerOf(model)
  const [row, other] = rows.length > 1 && marker ? await find(and(where, whereLive(marker))) : rows
  if (row && !other) return found(row, false)
  if (rows.length > 0) throw ambiguous(model)

  const key = keyIn(call, model, given)
  if (key && (await find(key)).length > 0) return undefined
  const archived = await call.service('findArchived')?.(call, model, { where, select })
  if (archived) return found(archived, true)
  if (key && (await call.service('findArchived')?.(call, model, { where: key, select }))) return undefined
  if (key) return { model, where, key, present: undefined, isArchived: false }
  const way = `One that is gone is found by its ${identityOf(model).fields.join(' and ')}.`
  return call.fail('P2025', `No ${model.name} was found. ${way}`, { operation: 'a history' })
}

/** Stands for older entries under the key, which are not known to be of this row or of one that the call may see. */
export const OTHERS: unique symbol = Symbol('others')

/** Newest first. The trail is read through `tx`, so that other extensions narrow it. */
export async function* entriesOf(store: Store, trail: Trail, subject: Subject): AsyncGenerator<Entry | typeof OTHERS> {
  const { model, where, present } = subject
  let [key, newer, before, count] = [subject.key, undefined as Entry | undefined, undefined as Row | undefined, 0]

  const belongs = async (entry: Entry): Promise<boolean> => {
    const isLast = !newer && !present
    if (entry.action !== 'deleted' && !isLast) return newer?.action !== 'created'
    // With no entry of its delete, the row may only be hidden by a policy.
    const image = entry.action === 'deleted' ? lastImage(model, entry) : (await store.hasPolicies(model)) ? {} : key
    const answer = meets(model, image, where)
    if (answer === undefined && isLast) throw untestable(model)
    return answer === true
  }

  for (let hasMore = true; hasMore; ) {
    const rowId = rowIdOf(model, key)
    const args = trail.page(model, rowId, before, PAGE_SIZE)
    const read = (tx: unknown): Promise<Row[]> =>
      (tx as Record<string, Delegate>)[trail.model.clientKey]?.findMany(args) as Promise<Row[]>
    const page = await store.userCode(read, { canRepeat: true })
    hasMore = page.length === PAGE_SIZE
    for (before of page) {
      if (++count > MAX_ENTRIES) throw tooLong(model)
      // The trail's collation may take two keys for one.
      if (before.rowId !== rowId) continue
      const entry = await trail.read(store.call, model, before)
      if (!(await belongs(entry))) return yield OTHERS
      yield entry
      newer = entry
      const former = formerKey(model, key, entry)
      if (!former) continue
      ;[key, hasMore] = [former, true]
      break
    }
  }
}

function tooLong(model: Model): TraitError {
  const message = `This call would go back over more than ${MAX_ENTRIES} entries of one ${model.name}. Read the trail's model itself.`
  return new TraitError('LIMIT_EXCEEDED', message, { model: model.name })
}
