// The triggers that a chain's rules call for.

import type { Call, DeletionRules, Model, ParentRule, StatusRule } from '@prisma-traits/core'
import { pointingAt } from '@prisma-traits/core'
import { Checks, parentMessage, type Rules } from './checks.ts'
import { nameOf } from './names.ts'
import { mysql } from './sql/mysql.ts'
import { postgresql } from './sql/postgresql.ts'
import { sqlite } from './sql/sqlite.ts'
import type { Trigger, Writer } from './sql/writer.ts'

export const WRITERS: Readonly<Record<string, Writer>> = { postgresql, postgres: postgresql, mysql, sqlite }

const EVENTS = ['insert', 'update', 'delete'] as const
const MAX_CACHED_PLANS = 16
const NO_RULES: DeletionRules = { markers: new Map(), parents: new Map() }

export interface Plan {
  readonly rules: Rules
  readonly triggers: readonly Trigger[]
  /** Quoted and qualified. */
  readonly tables: readonly string[]
  /** The models with a trigger on inserts or updates. */
  readonly checked: ReadonlySet<Model>
  /** Those whose triggers check all that the client would of their foreign keys. */
  readonly keepingParents: ReadonlySet<Model>
  /** Those whose real delete may set off a trigger that refuses it. */
  readonly guarded: ReadonlySet<Model>
  readonly refusals: ReadonlyMap<string, ParentRule['refusal']>
}

const plans = new WeakMap<object, Map<string, Plan>>()

/** Chains with the same rules share a plan, since an app may build one for each request. */
export function planOf(call: Call): Plan {
  const [deletion = NO_RULES, statuses = []] = [call.service('deletionRules')?.(), call.service('statusRules')?.()]
  const owner = deletion.parents.size > 0 ? deletion : call.schema
  const known = plans.get(owner) ?? new Map<string, Plan>()
  plans.set(owner, known)
  const [first] = call.schema.models.values()
  const key = JSON.stringify([call.provider, first && call.tableOf(first), statuses.map(describe)])
  let plan = known.get(key)
  if (!plan) {
    plan = makePlan(call, { ...deletion, statuses, hasRealKeys: call.schema.relationMode === 'foreignKeys' })
    if (known.size >= MAX_CACHED_PLANS) known.clear()
    known.set(key, plan)
  }
  return plan
}

function describe({ model, field, moves, fromAny, mirror }: StatusRule): unknown {
  return [model.name, field.name, moves, fromAny, mirror?.state, mirror?.restoreTo, mirror?.remember?.name]
}

function makePlan(call: Call, rules: Rules): Plan {
  const sql = WRITERS[call.provider] as Writer
  const checks = new Checks(rules, sql, (model) => call.tableOf(model))
  const models = [...call.schema.models.values()].filter(({ isView, isIgnored }) => !isView && !isIgnored)
  const wanted = models.flatMap((model) =>
    EVENTS.map((event) => ({
      name: nameOf(model.table, event),
      model,
      table: call.tableOf(model),
      event,
      checks: checks.of(model, event),
    })).filter((one) => one.checks.length > 0),
  )
  const parentsOf = (model: Model): readonly ParentRule[] => rules.parents.get(model) ?? []
  return {
    rules,
    triggers: wanted.map(sql.trigger),
    tables: models.map((model) => call.tableOf(model)),
    checked: new Set(wanted.filter(({ event }) => event !== 'delete').map(({ model }) => model)),
    keepingParents: new Set(models.filter((model) => parentsOf(model).every(({ isWhole }) => isWhole))),
    guarded: new Set(models.filter((model) => isGuarded(rules, model))),
    refusals: new Map(models.flatMap(parentsOf).map((rule) => [parentMessage(rule), rule.refusal])),
  }
}

function isGuarded({ markers, statuses }: Rules, root: Model): boolean {
  const destroyed = new Set([root])
  for (const model of destroyed) {
    if (markers.has(model)) return true
    for (const { model: child, foreignKey } of pointingAt(model)) {
      if (foreignKey?.onDelete === 'Cascade') destroyed.add(child)
      else if (statuses.some((rule) => rule.model === child && foreignKey?.fields.includes(rule.field.name)))
        return true
    }
  }
  return false
}
