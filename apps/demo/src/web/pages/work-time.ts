import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import { WEEKDAYS } from '../../tracker/balances.ts'
import { duration, isoDay } from '../../tracker/calendar.ts'
import { day } from '../../tracker/fields.ts'
import { Refusal } from '../../tracker/refusal.ts'
import { page } from '../layout.ts'
import { table } from '../parts.ts'
import { codeOf } from '../problems.ts'
import { done, type Env } from '../session.ts'

const HOLIDAY = z.object({ day, name: z.string() })
const HEADS = ['Model', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun', 'Vacation']

export const workTime = new Hono<Env>()
  .get('/work-time', async (c) => {
    const { workModel, holiday } = c.var.prisma
    const byName = { orderBy: { name: 'asc' } } as const
    const models = (await workModel.findMany({ ...byName, include: { users: byName } })).map(
      (model) => html`<tr>
        <td>${model.name}<small>${model.users.map(({ name }) => name).join(', ')}</small></td>
        ${WEEKDAYS.map((weekday) => html`<td class="tight">${model[weekday] > 0 && duration(model[weekday])}</td>`)}
        <td class="tight">${model.vacationDays} days</td>
      </tr>`,
    )
    const holidays = (await holiday.findMany({ orderBy: { day: 'desc' } })).map(
      (row) => html`<tr><td class="tight">${isoDay(row.day)}</td><td>${row.name}</td></tr>`,
    )
    return page(
      c,
      {
        section: '/work-time',
        title: 'Work time',
        lead: 'What each person owes. A change leaves verified timesheets alone.',
      },
      html`${table('Work-time models', HEADS, models, 'No models.')}
        <h2>Public holidays</h2>
        <form class="card fields" method="post" action="/holidays">
          <label>Day <input type="date" name="day" required></label>
          <label class="wide">Name <input name="name" maxlength="120" required></label>
          <button class="primary">Add holiday</button>
        </form>
        ${table('Holidays', ['Day', 'Name'], holidays, 'No holidays.')}`,
    )
  })
  .post('/holidays', async (c) => {
    const { name } = await c.var.prisma.holiday
      .create({ data: HOLIDAY.parse(await c.req.parseBody()) })
      .catch((error) =>
        Promise.reject(codeOf(error) === 'P2002' ? new Refusal('That day is a holiday already.') : error),
      )
    return done(c, '/work-time', `Added ${name}.`)
  })
