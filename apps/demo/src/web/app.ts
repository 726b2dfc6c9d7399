import { readFileSync } from 'node:fs'
import { Hono } from 'hono'
import type { ArchiveJob } from '../tracker/archive-job.ts'
import type { Tracker } from '../tracker/traits.ts'
import { api } from './api.ts'
import { historyTable } from './history-table.ts'
import { page, SECTIONS } from './layout.ts'
import { activity } from './pages/activity.ts'
import { archive } from './pages/archive.ts'
import { projects } from './pages/projects.ts'
import { time } from './pages/time.ts'
import { timesheets } from './pages/timesheets.ts'
import { trash } from './pages/trash.ts'
import { notFound, onError } from './problems.ts'
import { protect } from './protect.ts'
import { actAs, type Env, session } from './session.ts'

const STYLE = readFileSync(new URL('style.css', import.meta.url), 'utf8')

export function createApp(prisma: Tracker, job: ArchiveJob): Hono<Env> {
  const app = new Hono<Env>()
  app.use(protect)
  app.get('/style.css', (c) => c.body(STYLE, 200, { 'content-type': 'text/css; charset=utf-8' }))
  app.use(session(prisma))

  app.post('/user', async (c) => {
    const { user, section } = await c.req.parseBody()
    const person = c.var.people.find(({ id }) => id === user)
    if (!person) return notFound(c)
    actAs(c, person)
    await prisma.user.update({ where: { id: person.id }, data: { lastSeenAt: new Date() } })
    return c.redirect(Object.keys(SECTIONS).find((path) => path === section) ?? '/', 303)
  })
  app.get('/history', (c) =>
    page(
      c,
      { section: '/history', title: 'History', lead: 'Who changed what: the latest 100 entries.' },
      historyTable(c),
    ),
  )
  for (const routes of [time, activity, timesheets, projects, trash, archive(job)]) app.route('/', routes)
  app.route('/', api(prisma))
  app.notFound(notFound)
  app.onError(onError)
  return app
}
