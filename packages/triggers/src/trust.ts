// The client leaves its check of parents to the triggers only for a while after it has seen them.

import type { Call } from '@prisma-traits/core'
import { checkInstalled, type TriggerCheck } from './installed.ts'
import { type Plan, WRITERS } from './plan.ts'

interface Sighting {
  isOk: boolean
  at: number
  hasWarned: boolean
}

const sightings = new WeakMap<Plan, WeakMap<object, Sighting>>()

function sightingOf(plan: Plan, { databaseKey }: Call): Sighting {
  const all = sightings.get(plan) ?? new WeakMap<object, Sighting>()
  if (!sightings.has(plan)) sightings.set(plan, all)
  if (!all.has(databaseKey)) all.set(databaseKey, { isOk: false, at: -Infinity, hasWarned: false })
  return all.get(databaseKey) as Sighting
}

export function isDue(plan: Plan, call: Call, interval: number): boolean {
  return performance.now() - sightingOf(plan, call).at >= interval
}

export const isTrusted = (plan: Plan, call: Call): boolean => sightingOf(plan, call).isOk

export async function look(plan: Plan, call: Call): Promise<TriggerCheck> {
  // Calls that come meanwhile check for themselves, and do not wait: this one may be waiting for their connection.
  const sighting = Object.assign(sightingOf(plan, call), { isOk: false, at: performance.now() })
  const check = await checkInstalled(call, plan)
  sighting.isOk = check.ok
  return check
}

/** Never fails. */
export async function lookAndWarn(plan: Plan, call: Call): Promise<void> {
  const check = await look(plan, call).catch(() => undefined)
  const sighting = sightingOf(plan, call)
  if (!check || check.ok || sighting.hasWarned) return
  sighting.hasWarned = true
  const { missing, stale, leftOver } = check
  console.warn(
    `prisma-traits: the database's triggers do not match this chain (${missing.length} missing, ${stale.length} stale, ` +
      `${leftOver.length} left over), so the client goes on checking for itself. $checkTriggers() lists them, and ` +
      `prisma-traits-triggers write makes a migration.${stale.length > 0 ? (WRITERS[call.provider]?.whyStale ?? '') : ''}`,
  )
}
