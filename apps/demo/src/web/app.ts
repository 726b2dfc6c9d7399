import { readFileSync } from 'node:fs'
import { Hono } from 'hono'
import type { Demo } from '../open-demo.ts'
import type { ArchiveJob } from '../tracker/archive-job.ts'
import { api } from './api.ts'
import { SECTIONS } from './layout.ts'
import { activity } from './pages/activity.ts'
import { archive } from './pages/archive.ts'
import { history } from './pages/history.ts'
import { mail } from './pages/mail.ts'
import { projects } from './pages/projects.ts'
import { reports } from './pages/reports.ts'
import { time } from './pages/time.ts'
import { timesheets } from './pages/timesheets.ts'
import { trash } from './pages/trash.ts'
import { workTime } from './pages/work-time.ts'
import { notFound, onError } from './problems.ts'
import { protect } from './protect.ts'
import { actAs, type Env, session } from './session.ts'

const STYLE = readFileSync(new URL('style.css', import.meta.url), 'utf8')

export function createApp(demo: Demo, job: ArchiveJob): Hono<Env> {
  const { prisma } = demo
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
  for (const routes of [
    time,
    activity,
    timesheets,
    projects,
    workTime,
    reports,
    history,
    mail(demo),
    trash,
    archive(job),
  ])
    app.route('/', routes)
  app.route('/', api(prisma))
  app.notFound(notFound)
  app.onError(onError)
  return app
}
