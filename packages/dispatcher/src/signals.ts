import { type Call, suggest, TraitError } from '@prisma-traits/core'
import type { SignalEvent } from './events.ts'
import { runAfterRule } from './phases/after.ts'
import { holdForCommit } from './phases/commit.ts'
import type { Runtime } from './runtime.ts'

/** Carries the type of a signal's payload. */
export interface Signal<Payload> {
  readonly '~payload'?: { readonly type: Payload }
}

/** Declares a signal under the option `signals`: `{ invoicePaid: signal<{ id: number }>() }`. */
export function signal<Payload = undefined>(): Signal<Payload> {
  return {}
}

export function checkSignal(name: unknown, signals: readonly string[], code: string): string {
  if (typeof name === 'string' && signals.includes(name)) return name
  const hint = suggest(name, signals)
  throw new TraitError(
    code,
    `There is no signal ${String(name)}.${hint} Signals are declared in dispatcher({ signals }).`,
  )
}

export async function emit(runtime: Runtime, call: Call, name: string, payload: unknown): Promise<void> {
  const rules = runtime.registry.forSignal(name)
  if (!rules) return
  const event: SignalEvent = { action: 'signal', name, payload, context: call.context }
  // Also for commit handlers alone: it keeps the signal out of a savepoint that another call has open.
  await call.transaction(async (store) => {
    holdForCommit(runtime, undefined, rules.commit, [event], store)
    runtime.outbox?.add(
      rules.durable.map((rule) => ({ handler: rule.name, event, model: undefined })),
      store,
    )
    await runtime.outbox?.flush(store)
    for (const rule of rules.after) if (!rule.isRemoved) await runAfterRule(runtime, rule, event, store)
  })
}
