import { type Args, deferOnClient, type Model, type Store, TraitError } from '@prisma-traits/core'
import type { AnyEvent } from '../events.ts'
import { type OutboxWriter, RUNTIME, type Runtime } from '../runtime.ts'
import { readEvent } from './payload.ts'

export function runtimeOf(client: unknown, caller: string): Runtime & { readonly outbox: OutboxWriter } {
  const runtime = (client as { [RUNTIME]?: () => Runtime } | undefined)?.[RUNTIME]?.()
  if (runtime?.outbox) return { ...runtime, outbox: runtime.outbox }
  throw new TraitError(
    'INVALID_ARGUMENT',
    `${caller} takes a client that is extended with dispatcher({ outbox: outbox() }).`,
  )
}

/** The outbox model past every extension: a tenant filter or a soft delete must not hide events from the relay. */
export class Connection {
  readonly model: Model
  readonly #client: object

  constructor(client: object, model: Model) {
    this.#client = client
    this.model = model
  }

  read<T>(operation: 'findMany' | 'groupBy', args: Args): Promise<T[]> {
    return deferOnClient(this.#client, (call) => call.query<T[]>(this.model, operation, args))
  }

  /** Gives nothing for a payload that cannot be read. */
  eventsIn(payloads: readonly string[]): Promise<(AnyEvent | undefined)[]> {
    return deferOnClient(this.#client, (call) =>
      Promise.all(
        payloads.map((text) =>
          readEvent(call, text).then(
            ({ event }) => event,
            () => undefined,
          ),
        ),
      ),
    )
  }

  /** Also for a single write, which better-sqlite3 would otherwise run inside another caller's transaction. */
  transaction<T>(work: (store: Store) => Promise<T>): Promise<T> {
    return deferOnClient(this.#client, (call) => call.transaction(work))
  }

  /** Gives the number of rows written. */
  async write(operation: 'updateMany' | 'deleteMany', args: Args, store?: Store): Promise<number> {
    if (!store) return this.transaction((opened) => this.write(operation, args, opened))
    return (await store.call.query<{ count: number }>(this.model, operation, args)).count
  }
}
