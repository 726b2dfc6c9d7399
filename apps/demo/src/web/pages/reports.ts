import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import { addDays, duration, isoDay } from '../../tracker/calendar.ts'
import { day } from '../../tracker/fields.ts'
import { hoursByProject, LINES } from '../../tracker/hours-by-project.ts'
import { ReportStatus } from '../../tracker/states.ts'
import { type Html, page } from '../layout.ts'
import { badge, moment, nameOf, table } from '../parts.ts'
import { done, type Env } from '../session.ts'

const SPAN = z.object({ firstDay: day, lastDay: day })

const titleOf = ({ firstDay, lastDay }: z.infer<typeof SPAN>): string => `${isoDay(firstDay)} to ${isoDay(lastDay)}`

function linesTable(lines: z.infer<typeof LINES>): Html {
  const rows = lines.map(
    ({ project, minutes }) => html`<tr><td>${project}</td><td class="tight">${duration(minutes)}</td></tr>`,
  )
  const sum = duration(lines.reduce((total, { minutes }) => total + minutes, 0))
  if (rows.length > 0) rows.push(html`<tr class="group"><td><b>All</b></td><td class="tight"><b>${sum}</b></td></tr>`)
  return table('Hours by project', ['Project', 'Time'], rows, 'No work on these days.')
}

export const reports = new Hono<Env>()
  .get('/reports', async (c) => {
    const { prisma } = c.var
    const span = SPAN.parse({
      firstDay: isoDay(addDays(new Date(), -60)),
      lastDay: isoDay(new Date()),
      ...c.req.query(),
    })
    const saved = (await prisma.report.findMany({ orderBy: { createdAt: 'desc' } })).map(
      (report) => html`<tr>
        <td><a href="/reports/${report.id}">${titleOf(report)}</a></td>
        <td>${nameOf(c, report.createdBy)}<small>${moment(report.createdAt)}</small></td>
        <td>${badge(ReportStatus.byValue(report.status))}</td>
      </tr>`,
    )
    return page(
      c,
      {
        section: '/reports',
        title: 'Hours by project',
        lead: 'A saved report keeps its figures, for a lead to review.',
      },
      html`<form class="card fields" action="/reports">
          <label>First day <input type="date" name="firstDay" value="${isoDay(span.firstDay)}" required></label>
          <label>Last day <input type="date" name="lastDay" value="${isoDay(span.lastDay)}" required></label>
          <button>Show</button>
          <button class="primary" formmethod="post">Save report</button>
        </form>
        ${linesTable(await hoursByProject(prisma, span.firstDay, span.lastDay))}
        <h2>Saved reports</h2>
        ${table('Saved reports', ['Days', 'Saved by', 'Status'], saved, 'None yet.')}`,
    )
  })
  .post('/reports', async (c) => {
    const { id } = await c.var.prisma.report.create({ data: SPAN.parse(await c.req.parseBody()) })
    return done(c, `/reports/${id}`, 'The report is saved.')
  })
  .get('/reports/:id', async (c) => {
    const where = { id: c.req.param('id') }
    const report = await c.var.prisma.report.findUniqueOrThrow({ where })
    const [review] = await c.var.prisma.report.allowedTransitions({ where })
    const note = review?.reason ?? `Reviewed by ${nameOf(c, report.updatedBy)} on ${moment(report.reviewedAt)}.`
    const next = review?.ok
      ? html`<form method="post"><button class="primary">Mark as reviewed</button></form>`
      : html`<span class="quiet">${note}</span>`
    const lead = `Saved by ${nameOf(c, report.createdBy)} on ${moment(report.createdAt)}.`
    return page(
      c,
      { section: '/reports', title: `Hours from ${titleOf(report)}`, lead },
      html`<div class="bar">${badge(ReportStatus.byValue(report.status))} ${next}</div>
        ${linesTable(LINES.parse(report.lines))}`,
    )
  })
  .post('/reports/:id', async (c) => {
    const { id } = await c.var.prisma.report.transition({ where: { id: c.req.param('id') }, to: 'REVIEWED' })
    return done(c, `/reports/${id}`, 'The report is reviewed.')
  })
