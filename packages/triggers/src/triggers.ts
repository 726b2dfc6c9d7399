import type { Prisma } from '@prisma/client/extension'
import type { Call, Extension, Model, Trait, TraitOptions } from '@prisma-traits/core'
import {
  deferOnClient,
  defineTrait,
  holdsDeleted,
  isAbsent,
  isObject,
  markerColumns,
  TraitError,
} from '@prisma-traits/core'
import type { TriggerCheck } from './installed.ts'
import { type Plan, planOf, WRITERS } from './plan.ts'
import { isDue, isTrusted, look, lookAndWarn } from './trust.ts'

export interface TriggersOptions extends TraitOptions {
  /** Milliseconds after which a write looks again whether the triggers are still there. Default: one minute. */
  readonly recheck?: number
}

/** Lists of statements. `up` also replaces triggers that are there. */
export interface TriggerSql {
  up: string[]
  down: string[]
}

export interface TriggerMethods {
  /** The SQL for the rules of this whole chain. It needs no connection. */
  $triggerSql(): Prisma.PrismaPromise<TriggerSql>
  /** Compares the database's triggers with those. */
  $checkTriggers(): Prisma.PrismaPromise<TriggerCheck>
}

const HAS_PASSED = {}
const passesOf = (call: Call): { isUsed: boolean } => call.memo(HAS_PASSED, () => ({ isUsed: false }))

/** Has the database keep the rules of soft delete and status, for raw SQL and other clients too. */
export function triggers<Client>(
  options: TriggersOptions = {},
): Extension<Client, Record<never, never>, TriggerMethods> {
  return defineTrait({
    name: 'triggers',
    options,
    optionNames: ['recheck'],
    setup(_, provider) {
      const { recheck = 60_000 } = options
      if (!WRITERS[provider])
        throw new TraitError(
          'UNSUPPORTED_DATABASE',
          `triggers() works on PostgreSQL, MySQL and SQLite, not on ${provider}.`,
        )
      if (typeof recheck !== 'number' || !(recheck >= 0))
        throw new TraitError('INVALID_OPTION', 'The option recheck of triggers() must be a number of milliseconds.')
      return setup(recheck)
    },
  })
}

function setup(recheck: number): Trait {
  // Later traits add rules, so one trait may be in several chains. These two functions tell them apart.
  let last: { deletion: unknown; statuses: unknown; plan: Plan } | undefined
  const planFor = (call: Call): Plan => {
    const [deletion, statuses] = [call.service('deletionRules'), call.service('statusRules')]
    if (!last || last.deletion !== deletion || last.statuses !== statuses)
      last = { deletion, statuses, plan: planOf(call) }
    return last.plan
  }

  return {
    order: 5,
    needsTransactions: true,
    forModel: () => ({
      wraps: (call) =>
        /^(create|up)/.test(call.operation) && isDue(planFor(call), call, recheck) && !call.isInForeignTransaction,
      around: (call, next) => lookAndWarn(planFor(call), call).then(() => next()),
      async explain(error, call) {
        const rule = ruleIn(error)
        if (!rule || planFor(call).refusals.has(rule)) return
        ;(error as Error).message +=
          `\n${rule} The chain allows this call, so the triggers are stale: see $checkTriggers().`
      },
    }),
    clientMethods: {
      $triggerSql(this: object): Promise<TriggerSql> {
        return deferOnClient(this, async (call) => {
          const all = planFor(call).triggers
          return { up: all.flatMap(({ drop, create }) => [drop, ...create]), down: all.map(({ drop }) => drop) }
        })
      },
      $checkTriggers(this: object): Promise<TriggerCheck> {
        return deferOnClient(this, (call) => look(planFor(call), call))
      },
    },
    services: {
      keepsParents: (call, model) =>
        planFor(call).keepingParents.has(model) && isTrusted(planFor(call), call) && !passesOf(call).isUsed,
      needsPass(call, model, operation, data) {
        const plan = planFor(call)
        if (operation.startsWith('delete')) return plan.guarded.has(model) && call.intent?.name !== 'purge'
        if (!/^(create|update)/.test(operation) || !plan.checked.has(model)) return false
        const passes = passesOf(call)
        // The rest of a call that restores or imports is the client's to check, too.
        passes.isUsed ||=
          call.scope.deletedEverywhere === true || (operation.startsWith('update') && restores(plan, model, data))
        return passes.isUsed
      },
      refusalFor: (call, error) => planFor(call).refusals.get(ruleIn(error) ?? ''),
    },
  }
}

/** The message of the trigger that has refused a statement, which Prisma shows only in `meta`. */
function ruleIn(error: unknown): string | undefined {
  const { meta } = (error ?? {}) as { meta?: { driverAdapterError?: { cause?: { originalMessage?: unknown } } } }
  return /prisma-traits \w+ rule.*/s.exec(String(meta?.driverAdapterError?.cause?.originalMessage))?.[0]
}

/** In a cycle or a diamond, a row comes back before one of its parents. */
function restores({ rules }: Plan, model: Model, data: unknown): boolean {
  const marker = rules.markers.get(model)
  return (
    !!marker &&
    isObject(data) &&
    markerColumns(marker).some((name) => !isAbsent(data[name])) &&
    !holdsDeleted(marker, data)
  )
}
