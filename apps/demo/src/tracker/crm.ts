import type { Drop } from '@prisma-traits/dirty'
import type { Tracker } from './tracker.ts'

interface CrmRecord {
  readonly crmId: string
  readonly email?: string
  readonly city: string
}

/** What a person has typed outranks this. */
export const CRM_PRIORITY = 1

/** Updates clients from a CRM, and returns the values that it was not allowed to write. */
export async function importClients(prisma: Tracker, records: readonly CrmRecord[]): Promise<Drop[]> {
  const dropped: Drop[] = []
  const context = { reason: 'CRM import', priority: CRM_PRIORITY, onDropped: (drop: Drop) => dropped.push(drop) }
  await prisma.$withContext(context, () =>
    prisma.$transaction(records.map(({ crmId, ...data }) => prisma.client.updateMany({ where: { crmId }, data }))),
  )
  return dropped
}
