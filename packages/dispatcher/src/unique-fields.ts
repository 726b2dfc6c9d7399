import type { Model } from '@prisma-traits/core'
import type { RowEvent } from './events.ts'

/** Whether a change to this column may be soft delete's own: it frees unique values, and a restore brings them back. */
export function isFreedOnDelete(model: Model, { action }: RowEvent, field: string): boolean {
  return (
    (action === 'softDeleted' || action === 'restored') && model.uniqueKeys.some((key) => key.fields.includes(field))
  )
}
