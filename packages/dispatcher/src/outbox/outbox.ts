import { createHash, randomUUID } from 'node:crypto'
import { type Context, checkKeys, isObject, type Model, rowId, type Store, TraitError } from '@prisma-traits/core'
import { currentChain } from '../chain.ts'
import { checkFunction, invalid, wholeNumber } from '../checks.ts'
import type { DurableEvent, Outbox, OutboxWriter } from '../runtime.ts'
import { WriteQueue } from '../write-queue.ts'
import { writePayload } from './payload.ts'
import { type OutboxRow, outboxModel } from './table.ts'

export interface OutboxOptions {
  /** The outbox model's key on the client. Default: `outboxEvent`. */
  readonly model?: string
  /** Chooses what of the context is stored with an event. Default: all of it. */
  readonly context?: (context: Context) => Context
  /** The largest stored event, in bytes. Default: 4 MiB. */
  readonly maxEventBytes?: number
}

interface Settings extends Required<Omit<OutboxOptions, 'model'>> {
  readonly listeners: Set<() => void>
}

type NewRow = Omit<OutboxRow, 'id' | 'lease' | 'lastError' | 'finishedAt'>

// Not the present, so that a writer whose clock runs ahead of the relay's delays nothing.
const AT_ONCE = new Date(0)
// Well under MySQL's smallest usual max_allowed_packet.
const CHARACTERS_PER_INSERT = 1_000_000

function* inserts(rows: readonly NewRow[]): Generator<NewRow[]> {
  let [batch, size] = [[] as NewRow[], 0]
  for (const row of rows) {
    if (batch.length > 0 && size + row.payload.length > CHARACTERS_PER_INSERT) {
      yield batch
      ;[batch, size] = [[], 0]
    }
    batch.push(row)
    size += row.payload.length
  }
  if (batch.length > 0) yield batch
}

class Writer implements OutboxWriter {
  readonly model: Model
  readonly listeners: Set<() => void>
  readonly #settings: Settings
  readonly #queue = new WriteQueue<NewRow>()

  constructor(model: Model, settings: Settings) {
    this.model = model
    this.listeners = settings.listeners
    this.#settings = settings
  }

  add(events: readonly DurableEvent[], store: Store): void {
    if (events.length === 0) return
    const context = this.#settings.context(store.call.context)
    if (!isObject(context)) invalid('The option context of outbox() must return an object.')
    const now = store.call.now()
    this.#queue.add(
      events.map((event) => this.#row(event, context, now)),
      store,
    )
  }

  async flush(store: Store): Promise<void> {
    const [rows, { call }] = [this.#queue.take(store), store]
    if (rows.length === 0) return
    for (const data of inserts(rows)) await call.query(this.model, 'createMany', { data })
    call.onCommit(() => {
      for (const listener of this.listeners) listener()
    })
  }

  #row({ handler, event, model }: DurableEvent, context: Context, now: Date): NewRow {
    const eventId = randomUUID()
    const payload = writePayload({ event, chain: currentChain()?.names ?? [] }, context)
    const { maxEventBytes } = this.#settings
    if (Buffer.byteLength(payload) > maxEventBytes) {
      throw new TraitError(
        'OUTBOX_EVENT_TOO_LARGE',
        `An event for ${handler} takes ${Buffer.byteLength(payload)} bytes, and the outbox stores at most ${maxEventBytes}. ` +
          'Emit a signal with only the key of the row, or raise maxEventBytes.',
        { ...(model && { model: model.name }), meta: { handler, maxEventBytes } },
      )
    }
    // Hashed, so that any key fits the column and no collation takes two keys for one.
    const stream =
      model && event.action !== 'signal'
        ? createHash('sha256')
            .update(JSON.stringify([handler, model.name, rowId(model, event.row)]))
            .digest('hex')
            .slice(0, 32)
        : eventId
    return { eventId, handler, stream, payload, state: 'pending', attempts: 0, availableAt: AT_ONCE, createdAt: now }
  }
}

/** Makes the option `outbox` of `dispatcher()`. */
export function outbox(options: OutboxOptions = {}): Outbox {
  checkKeys(options, ['model', 'context', 'maxEventBytes'], 'outbox()')
  const { model = 'outboxEvent', context = (all) => all } = options
  checkFunction(context, 'The option context of outbox()')
  const maxEventBytes = wholeNumber(options.maxEventBytes, 4 * 2 ** 20, 'The option maxEventBytes of outbox()')
  const settings = { context, maxEventBytes, listeners: new Set<() => void>() }
  return { '~open': (schema, provider) => new Writer(outboxModel(schema, provider, String(model)), settings) }
}
