import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import { type Balances, balancesOf } from '../../tracker/balances.ts'
import { duration, isoDay } from '../../tracker/calendar.ts'
import { version } from '../../tracker/fields.ts'
import { Refusal } from '../../tracker/refusal.ts'
import { type SheetStatus, TimesheetStatus } from '../../tracker/states.ts'
import { activityTable } from '../activity-table.ts'
import { rowHistory } from '../history-table.ts'
import { type Html, page } from '../layout.ts'
import { badge, moment, statusFilter, table } from '../parts.ts'
import { codeOf } from '../problems.ts'
import { done, type Env, type Visit } from '../session.ts'

const VERBS: Record<SheetStatus, string> = { DRAFT: 'Back to draft', SUBMITTED: 'Submit', VERIFIED: 'Verify' }
const MOVE = z.object({ to: z.string(), version })

/** A button for each move that both the transitions and the guard allow this person. */
async function buttons(c: Visit, sheet: { id: string; version: number }) {
  const moves = await c.var.prisma.timesheet.allowedTransitions({ where: { id: sheet.id } })
  const allowed = moves.filter(({ ok }) => ok).map(({ to }) => to)
  return html`<form class="moves" method="post" action="/timesheets/${sheet.id}">
    <input type="hidden" name="version" value="${sheet.version}">
    ${allowed.map((to) => html`<button name="to" value="${to}" class="${to !== 'DRAFT' && 'primary'}">${VERBS[to]}</button>`)}
  </form>`
}

function balancesTable(balances: Record<keyof Balances, number | null>): Html {
  const { target, overtime, overtimeBalance, vacationTaken, vacationLeft } = balances
  const cells = [
    ...[target, overtime, overtimeBalance].map((minutes) => duration(minutes ?? 0)),
    ...[vacationTaken, vacationLeft].map((days) => Number(days?.toFixed(2))),
  ]
  const heads = ['Owed', 'Overtime', 'Overtime in all', 'Vacation days', 'Days left']
  return table('Balances', heads, [html`<tr>${cells.map((cell) => html`<td class="tight">${cell}</td>`)}</tr>`], '')
}

export const timesheets = new Hono<Env>()
  .get('/timesheets', async (c) => {
    const { timesheet } = c.var.prisma
    const asked = c.req.query('status')
    const status = asked ? TimesheetStatus.byValue(asked).value : undefined
    const sheets = await (status ? timesheet.inStatus(status) : timesheet).findMany({
      include: { user: true, updatedBy: true, activities: { select: { minutes: true } } },
      orderBy: [{ week: 'desc' }, { user: { name: 'asc' } }],
    })
    const rows = sheets.map(
      (sheet) => html`<tr>
        <td class="tight"><a href="/timesheets/${sheet.id}">${isoDay(sheet.week)}</a></td>
        <td>${sheet.user.name}</td>
        <td class="tight">${duration(sheet.activities.reduce((sum, { minutes }) => sum + minutes, 0))}</td>
        <td>${badge(TimesheetStatus.byValue(sheet.status))}</td>
        <td>${sheet.updatedBy?.name}<small>${moment(sheet.updatedAt)}</small></td>
        <td class="actions">${buttons(c, sheet)}</td>
      </tr>`,
    )
    return page(
      c,
      {
        section: '/timesheets',
        title: 'Timesheets',
        lead: 'Its owner submits a sheet, and the lead of their team verifies it.',
      },
      html`${statusFilter('/timesheets', TimesheetStatus.options, status)}
        ${table('Timesheets', ['Week of', 'Who', 'Time', 'Status', 'Last change', ''], rows, 'No timesheets here.')}`,
    )
  })
  .get('/timesheets/:id', async (c) => {
    const id = c.req.param('id')
    const sheet = await c.var.prisma.timesheet.findUniqueOrThrow({ where: { id }, include: { user: true } })
    const isFrozen = sheet.status === 'VERIFIED'
    return page(
      c,
      { section: '/timesheets', title: `${sheet.user.name}, week of ${isoDay(sheet.week)}` },
      html`<div class="bar">${badge(TimesheetStatus.byValue(sheet.status))} ${buttons(c, sheet)}</div>
        ${activityTable(c, { id })}
        <h2>${isFrozen ? 'Balances, as it was verified' : 'Balances, if it were verified now'}</h2>
        ${balancesTable(isFrozen ? sheet : await balancesOf(c.var.prisma, sheet))}
        <h2>History</h2>
        ${rowHistory(c, 'timesheet', id, false)}`,
    )
  })
  .post('/timesheets/:id', async (c) => {
    const { timesheet } = c.var.prisma
    const id = c.req.param('id')
    const move = MOVE.parse(await c.req.parseBody())
    const { value, label } = TimesheetStatus.byValue(move.to)
    try {
      // Each activity touches its sheet, so the version also says that the hours are those that were shown.
      await timesheet.transition({ where: { id, version: move.version }, to: value })
    } catch (error) {
      if (codeOf(error) !== 'P2025' || (await timesheet.count({ where: { id } })) === 0) throw error
      throw new Refusal('This timesheet has changed since you opened it. Look at it again before you move it.')
    }
    return done(c, `/timesheets/${id}`, `The timesheet is now: ${label}.`)
  })
