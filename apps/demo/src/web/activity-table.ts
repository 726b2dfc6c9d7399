import { html } from 'hono/html'
import { duration } from '../tracker/calendar.ts'
import { clientName } from '../tracker/hours-by-project.ts'
import { ActivityKind, type SheetStatus, TimesheetStatus } from '../tracker/states.ts'
import type { Html } from './layout.ts'
import { badge, day, table } from './parts.ts'
import type { Visit } from './session.ts'

const MOST = 200

/** The latest activities of the timesheets that match. */
export async function activityTable(
  c: Visit,
  timesheet: { id?: string; status?: SheetStatus },
): Promise<Awaited<Html>> {
  const activities = await c.var.prisma.activity.findMany({
    where: { timesheet },
    include: {
      tags: { orderBy: { name: 'asc' } },
      timesheet: { include: { user: true } },
      task: { include: { project: { include: { client: true } } } },
    },
    orderBy: [{ day: 'desc' }, { createdAt: 'desc' }],
    take: MOST,
  })
  const rows = activities.map(
    ({ task, timesheet, ...row }) => html`<tr>
      <td class="tight">${day(row.day)}</td>
      <td>${timesheet.user.name}</td>
      <td>${task ? html`${task.name}<small>${clientName(task.project)} / ${task.project.name}</small>` : badge(ActivityKind.byValue(row.kind))}</td>
      <td>${row.note} ${row.tags.map(({ name }) => html`<span class="tag">#${name}</span> `)}</td>
      <td class="tight">${duration(row.minutes)}</td>
      <td><a href="/timesheets/${timesheet.id}">${badge(TimesheetStatus.byValue(timesheet.status))}</a></td>
      <td class="actions">${
        row.lockedAt
          ? html`<a class="quiet" href="/activities/${row.id}">Locked</a>`
          : html`<a href="/activities/${row.id}">Edit</a> <a class="danger" href="/delete/activity/${row.id}">Delete</a>`
      }</td>
    </tr>`,
  )
  return html`${table('Activities', ['Day', 'Who', 'Task', 'Note', 'Time', 'Timesheet', ''], rows, 'No hours here.')}
    ${rows.length === MOST && html`<p class="quiet">These are the latest ${MOST}.</p>`}`
}
