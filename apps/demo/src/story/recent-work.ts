import type { Demo } from '../open-demo.ts'
import { logTime } from '../tracker/activities.ts'
import { addDays, weekOf } from '../tracker/calendar.ts'
import type { Cast } from './seed.ts'

/** Leaves a visitor of the web app something to do: a sheet for Ada to verify, and drafts to submit. */
export async function addRecentWork({ prisma }: Demo, { ada, ben, cleo, tasks }: Cast): Promise<void> {
  const monday = weekOf(new Date())
  const entries = [
    [cleo, -5, tasks.scans, 150, 'Poetry shelf', []],
    [cleo, -4, tasks.search, 330, 'Spelling suggestions', ['code', 'billable']],
    [ben, 0, tasks.checkout, 270, 'Gift vouchers', ['code']],
    [ada, 0, tasks.design, 75, 'Launch review', ['billable']],
  ] as const
  for (const [actor, days, taskId, minutes, note, tags] of entries) {
    await prisma.$withContext({ actor }, () =>
      logTime(prisma, actor, { taskId, day: addDays(monday, days), minutes, note, tags }),
    )
  }
  const where = { userId_week: { userId: cleo, week: addDays(monday, -7) } }
  await prisma.$withContext({ actor: cleo }, () => prisma.timesheet.transition({ where, to: 'SUBMITTED' }))
}
