// Prisma validates what it is sent, and the traits send other arguments than the user wrote. These have it judge the user's.

import { isObject } from '../base/objects.ts'
import { kindOf } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { Client, Request } from '../prisma/client.ts'
import { factsOf } from '../prisma/facts.ts'
import { refusalOf } from '../prisma/requests.ts'
import type { WalkedCall } from '../walker/walked-call.ts'
import { withSampleColumns } from './sample-columns.ts'

const WRITTEN = Symbol('written arguments')

/** A request with other arguments, which remembers those that the user wrote. */
export function rewritten(request: Request, args: Args): Request {
  return { ...request, args, [WRITTEN]: request.args } as Request
}

/** Throws Prisma's own error for a call, unless its only faults are in columns that a trait may fill or judge. */
export async function validateCall(call: WalkedCall, client: Client, request: Request): Promise<void> {
  const refuse = await refusalOf(client, { ...request, args: request.args && call.args })
  if (!refuse) return
  if (factsOf(client).refusesUndefined && holdsUndefined(call.args)) refuse()
  const filled = withSampleColumns(call, call.args)
  if (filled === call.args || (await refusalOf(client, { ...request, args: filled }))) refuse()
}

/** Throws Prisma's error for the user's own arguments, where it has one, in place of that for a statement of ours. */
export async function blameArguments(client: Client, request: Request, report: () => never): Promise<never> {
  if (!request.model || !kindOf(request.action)) return report()
  const written =
    WRITTEN in request ? await refusalOf(client, { ...request, args: request[WRITTEN] as Args }) : undefined
  return (written ?? (await refusalOf(client, request)) ?? report)()
}

/** Whether `strictUndefinedChecks` has something to refuse, which a trait's own value could cover up. */
export function holdsUndefined(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsUndefined)
  return value === undefined || (isObject(value) && Object.values(value).some(holdsUndefined))
}
