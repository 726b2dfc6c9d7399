import { hoursByProject } from '../hours-by-project.ts'
import { Refusal } from '../refusal.ts'
import type { Rules } from '../traits.ts'

export const report: Rules<'report'> = (on) => [
  on.validate(({ firstDay, lastDay }) => ({
    lastDay: !!firstDay && !!lastDay && lastDay < firstDay && 'is before the first',
  })),
  on.created(
    async ({ row: { firstDay, lastDay }, data, tx }) => {
      if (firstDay && lastDay) data.lines = await hoursByProject(tx, firstDay, lastDay)
    },
    { phase: 'before' },
  ),
  on.changed(
    ['firstDay', 'lastDay', 'lines'],
    () => Promise.reject(new Refusal('A saved report stays as it is. Save a new one.')),
    { phase: 'before' },
  ),
]
