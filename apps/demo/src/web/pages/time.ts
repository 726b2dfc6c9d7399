import { Hono } from 'hono'
import { html } from 'hono/html'
import { logTime } from '../../tracker/activities.ts'
import { duration, isoDay } from '../../tracker/calendar.ts'
import { TimesheetStatus } from '../../tracker/states.ts'
import { activityTable } from '../activity-table.ts'
import { entryForm, entryOf, readTyped, type Typed } from '../entry-form.ts'
import { page } from '../layout.ts'
import { alert, statusFilter } from '../parts.ts'
import { type Problem, problemOf } from '../problems.ts'
import { done, type Env, type Visit } from '../session.ts'

function timePage(c: Visit, form: Typed, problem?: Problem) {
  const asked = c.req.query('status')
  const status = asked ? TimesheetStatus.byValue(asked).value : undefined
  return page(
    c,
    { title: 'Time', lead: 'Hours go on your timesheet for their week.', status: problem?.status },
    html`${problem && alert(problem.message)}
      ${entryForm(c, '/activities', 'Log time', form)}
      ${statusFilter('/', TimesheetStatus.options, status)}
      ${activityTable(c, { status })}`,
  )
}

function today(): string {
  const now = new Date()
  return isoDay(new Date(now.getTime() - now.getTimezoneOffset() * 60_000))
}

export const time = new Hono<Env>()
  .get('/', (c) => timePage(c, { kind: 'WORK', taskId: '', day: today(), hours: '', note: '', tags: '', version: '' }))
  .post('/activities', async (c) => {
    const form = await readTyped(c)
    try {
      const entry = entryOf(form)
      await logTime(c.var.prisma, c.var.me.id, entry)
      return done(c, '/', `Logged ${duration(entry.minutes)}.`)
    } catch (error) {
      const problem = problemOf(error)
      if (!problem) throw error
      return timePage(c, form, problem)
    }
  })
