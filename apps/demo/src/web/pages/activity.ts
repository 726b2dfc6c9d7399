import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import { editActivity } from '../../tracker/activities.ts'
import { duration, isoDay } from '../../tracker/calendar.ts'
import { version } from '../../tracker/fields.ts'
import { ActivityKind } from '../../tracker/states.ts'
import { entryForm, entryOf, readTyped, type Typed } from '../entry-form.ts'
import { rowHistory } from '../history-table.ts'
import { type Html, page } from '../layout.ts'
import { alert, day, moment, nameOf } from '../parts.ts'
import { codeOf, type Problem, problemOf } from '../problems.ts'
import { done, type Env, type Visit } from '../session.ts'

type Activity = Awaited<ReturnType<typeof load>>

const VERSION = z.object({ version })

const load = (c: Visit, id: string) =>
  c.var.prisma.activity.findUniqueOrThrow({
    where: { id },
    include: { task: true, tags: { orderBy: { name: 'asc' } } },
  })

const formOf = (row: Activity): Typed => ({
  kind: row.kind,
  taskId: row.taskId ?? '',
  day: isoDay(row.day),
  hours: String(Number((row.minutes / 60).toFixed(2))),
  note: row.note,
  tags: row.tags.map(({ name }) => name).join(', '),
  version: String(row.version),
})

const summary = (row: Activity): Html =>
  html`${day(row.day)}, ${duration(row.minutes)}, ${row.task?.name ?? ActivityKind.labels[row.kind]}: ${row.note}
    ${row.tags.map(({ name }) => html`<span class="tag">#${name}</span> `)}`

function activityPage(c: Visit, row: Activity, form: Typed, status?: Problem['status'], message?: Html | string) {
  const lead = `Logged by ${nameOf(c, row.createdBy)} on ${moment(row.createdAt)}. Version ${row.version}.`
  return page(
    c,
    { title: 'Activity', lead, status },
    html`${message && alert(message)}
      ${
        row.lockedAt
          ? html`<p class="card">${summary(row)}<small>Locked on ${moment(row.lockedAt)}, when its timesheet was verified.</small></p>`
          : entryForm(c, `/activities/${row.id}`, 'Save', form)
      }
      <h2>History</h2>
      ${rowHistory(c, 'activity', row.id, !row.lockedAt)}`,
  )
}

export const activity = new Hono<Env>()
  .get('/activities/:id', async (c) => {
    const row = await load(c, c.req.param('id'))
    return activityPage(c, row, formOf(row))
  })
  .post('/activities/:id', async (c) => {
    const id = c.req.param('id')
    const form = await readTyped(c)
    try {
      const changed = await editActivity(c.var.prisma, id, VERSION.parse(form).version, entryOf(form))
      return done(c, `/activities/${id}`, changed.length > 0 ? `Saved: ${changed.join(', ')}.` : 'Nothing had changed.')
    } catch (error) {
      const problem = problemOf(error)
      if (!problem && codeOf(error) !== 'STALE_ROW') throw error
      const row = await load(c, id)
      if (problem) return activityPage(c, row, form, problem.status, problem.message)
      const conflict = html`<b>${nameOf(c, row.updatedBy)} changed this activity after you opened it, so your edit was not saved.</b>
        <p>It now reads: ${summary(row)}</p>
        ${!row.lockedAt && html`<p>Your values are still below. Save again to replace it, or <a href="/activities/${id}">drop your edit</a>.</p>`}`
      return activityPage(c, row, { ...form, version: String(row.version) }, 409, conflict)
    }
  })
