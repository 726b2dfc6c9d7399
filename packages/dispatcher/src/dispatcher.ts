import {
  type Call,
  checkKeys,
  deferOnClient,
  defineTrait,
  type Extension,
  isObject,
  type Schema,
  type Services,
  type Trait,
} from '@prisma-traits/core'
import { checkFunction, invalid, wholeNumber } from './checks.ts'
import { modelHooks } from './model-hooks.ts'
import type { DispatcherClientMethods, DispatcherOptions } from './options.ts'
import { runCommitted } from './phases/commit.ts'
import { type DispatcherModelMethods, isQuiet, quietly } from './quietly.ts'
import { readHandlers } from './read-handlers.ts'
import { Registry } from './registry.ts'
import { rowEvent } from './row-event.ts'
import type { Site } from './rule.ts'
import { type HandlerFailure, type OutboxWriter, RUNTIME, type Runtime } from './runtime.ts'
import { checkSignal, emit } from './signals.ts'

type Options = DispatcherOptions<unknown, unknown>

/** Runs handlers for what happens to rows: before the write, after it in the transaction, or after the commit. */
export function dispatcher<Client, Signals = Record<never, never>>(
  options: DispatcherOptions<NoInfer<Client>, Signals> = {},
): Extension<Client, { $allModels: DispatcherModelMethods }, DispatcherClientMethods<Signals>> {
  return defineTrait({
    name: 'dispatcher',
    options,
    optionNames: ['models', 'all', 'signals', 'outbox', 'onError', 'maxDepth', 'maxHeldEvents'],
    setup: (...chain) => setup(options as Options, ...chain),
  })
}

// The event stays out of the log, since rows hold secrets.
function logFailure(error: unknown, { handler }: HandlerFailure): void {
  console.error('prisma-traits: the commit handler %s failed.', handler, error)
}

function createRuntime(options: Options, schema: Schema, provider: string): Runtime {
  const { onError = logFailure } = options
  checkFunction(onError, 'The option onError of dispatcher()')
  if (options.outbox !== undefined && typeof options.outbox?.['~open'] !== 'function') {
    invalid('The option outbox of dispatcher() takes the result of outbox(), from @prisma-traits/dispatcher/outbox.')
  }
  const outbox = options.outbox?.['~open'](schema, provider) as OutboxWriter | undefined
  return {
    registry: new Registry(outbox?.model),
    outbox,
    onError,
    maxDepth: wholeNumber(options.maxDepth, 32, 'The option maxDepth of dispatcher()', 1, 1000),
    maxHeldEvents: wholeNumber(options.maxHeldEvents, 200_000, 'The option maxHeldEvents of dispatcher()'),
  }
}

function announcer(runtime: Runtime): Services['announce'] {
  return async (call, model, action, read) => {
    const rules = runtime.registry.forModel(model)?.commit.filter((rule) => rule.actions.includes(action)) ?? []
    if (rules.length === 0 || isQuiet(call)) return
    const rows = await Promise.all((await read()).map((row) => call.decrypt(model, row)))
    const events = rows.map((row) =>
      action === 'archived'
        ? rowEvent(model, action, row, undefined, call.context)
        : rowEvent(model, action, undefined, row, call.context),
    )
    await runCommitted(runtime, model, rules, events)
  }
}

function setup(options: Options, schema: Schema, provider: string, earlier: Pick<Call, 'service'>): Trait {
  if (options.signals !== undefined && !isObject(options.signals)) {
    invalid('The option signals of dispatcher() must be an object such as { invoicePaid: signal() }.')
  }
  const signals = Object.keys(options.signals ?? {})
  const runtime = createRuntime(options, schema, provider)
  runtime.stateNamed = earlier.service('stateNamed')
  const stateOf: Site['stateOf'] = (model, field, given) => runtime.stateNamed?.(model, field, given) ?? given
  const site = { schema, signals, stateOf }
  runtime.registry.add(readHandlers(site, options))

  return {
    order: 10,
    needsTransactions: true,
    forModel: (model) => modelHooks(runtime, model),
    modelMethods: { quietly },
    clientMethods: {
      $emit(this: object, name: unknown, payload: unknown) {
        return deferOnClient(this, async (call) =>
          emit(runtime, call, checkSignal(name, signals, 'INVALID_ARGUMENT'), payload),
        )
      },
      $listen(handlers: object) {
        checkKeys(handlers, ['models', 'all'], '$listen()')
        return runtime.registry.add(readHandlers(site, handlers))
      },
      $runCommitHandlers(this: object) {
        return deferOnClient(this, (call) => call.anticipateCommit())
      },
      [RUNTIME]: () => runtime,
    },
    services: { announce: announcer(runtime) },
  }
}
