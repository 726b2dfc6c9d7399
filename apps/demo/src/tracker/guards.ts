import type { Prisma } from '@prisma/client/extension'
import type { PlainClient } from '../client.ts'
import type { SheetStatus } from './states.ts'

/** A guard's transaction, however far it is extended. */
type Counter = {
  [M in 'membership' | 'activity']: {
    count(args: { where: Prisma.Args<PlainClient[M], 'count'>['where'] }): PromiseLike<number>
  }
}

/** True if the actor may move the sheet there, or else why not. */
export async function mayMove(
  tx: Counter,
  sheet: { id: string; userId: string },
  to: SheetStatus,
  actor: unknown,
): Promise<true | string> {
  if (typeof actor !== 'string') return 'Nobody is signed in.'
  const isOwner = actor === sheet.userId
  if (to === 'SUBMITTED') {
    if (!isOwner) return 'Only its owner can submit a timesheet.'
    return (await tx.activity.count({ where: { timesheetId: sheet.id } })) > 0 || 'It has no hours.'
  }
  if (isOwner) return to === 'DRAFT' || 'Nobody verifies their own hours.'
  const team = { memberships: { some: { userId: sheet.userId } } }
  const teamsLed = await tx.membership.count({ where: { userId: actor, isLead: true, team } })
  return teamsLed > 0 || "Only a lead of the owner's team can do that."
}

export async function mayReview(tx: Counter, savedBy: string | null, actor: unknown): Promise<true | string> {
  if (typeof actor !== 'string') return 'Nobody is signed in.'
  if (actor === savedBy) return 'Nobody reviews their own report.'
  return (await tx.membership.count({ where: { userId: actor, isLead: true } })) > 0 || 'Only a lead reviews a report.'
}
