import { isoDay, weekOf } from '../calendar.ts'
import { minutes, note, tagName } from '../fields.ts'
import { Refusal } from '../refusal.ts'
import type { Rules } from '../traits.ts'
import { FINISHED } from './projects.ts'

function refuseLocked({ row }: { row: { lockedAt: Date | null } }): void {
  if (row.lockedAt) throw new Refusal('This activity is locked, since its timesheet is verified.')
}

export const activity: Rules<'activity'> = (on) => [
  on.clean({ minutes, note }),
  on.validate(({ kind, taskId }) => ({
    taskId: kind === 'WORK' ? !taskId && 'is needed for work' : !!taskId && 'must be empty for an absence',
  })),
  on.match(
    { actions: ['updated', 'softDeleted', 'restored', 'deleted'] },
    ({ action, previous, isCascade }) => {
      // What was in the trash is no part of the sheet, and may go for good.
      if (action === 'deleted' && previous.deletedAt) return
      if (previous.lockedAt && isCascade) throw new Refusal('Some of its hours are on a verified timesheet.')
      refuseLocked({ row: previous })
    },
    { phase: 'before' },
  ),
  on.linked('tags', refuseLocked, { phase: 'after' }),
  on.unlinked('tags', ({ row }) => row.deletedAt || refuseLocked({ row }), { phase: 'after' }),
  on.match(
    { actions: ['created', 'updated', 'restored'], fields: ['day', 'timesheetId', 'deletedAt'] },
    async ({ row, tx }) => {
      const sheet = await tx.timesheet.findFirst({ where: { id: row.timesheetId } })
      if (!sheet || !row.day) return
      if (sheet.status === 'VERIFIED') throw new Refusal('That week is verified, and takes no more hours.')
      if (isoDay(weekOf(row.day)) !== isoDay(sheet.week)) throw new Refusal("That day is not in the timesheet's week.")
    },
    { phase: 'before' },
  ),
  on.match(
    { actions: ['created', 'updated', 'restored'], fields: ['taskId', 'minutes', 'deletedAt'] },
    async ({ row, isCascade, tx }) => {
      // A finished project comes back from the trash with the hours that it had.
      if (row.taskId && !isCascade && (await tx.task.count({ where: { id: row.taskId, project: FINISHED } })))
        throw new Refusal('That project is finished, and takes no more hours.')
    },
    { phase: 'before' },
  ),
]

export const tag: Rules<'tag'> = (on) => [
  on.clean({ name: tagName }),
  on.match(
    { actions: ['updated', 'softDeleted'], fields: ['name', 'deletedAt'] },
    async ({ row, tx }) => {
      if (await tx.activity.count({ where: { lockedAt: { not: null }, tags: { some: { id: row.id } } } }))
        throw new Refusal('This tag is on a verified timesheet.')
    },
    { phase: 'before' },
  ),
]
