import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import { clientName } from '../../tracker/hours-by-project.ts'
import { ProjectStatus, TaskState, Urgency } from '../../tracker/states.ts'
import { type Html, page } from '../layout.ts'
import { badge, options, statusFilter, table } from '../parts.ts'
import { done, type Env, type Visit } from '../session.ts'

type Status = (typeof ProjectStatus.options)[number]['value']
type Project = Awaited<ReturnType<typeof load>>[number]

const PROJECT_VERBS = { ACTIVE: 'Resume', ON_HOLD: 'Hold', FINISHED: 'Finish', REMOVED: 'Remove' }
const TASK_VERBS = { open: 'Reopen', started: 'Start', done: 'Complete', cancelled: 'Cancel' }
const MOVE = z.object({ to: z.string() })
const NEW_TASK = z.object({ name: z.string(), projectId: z.uuid('must be one of the projects'), urgency: z.string() })

function load({ var: { prisma } }: Visit, status: Status | undefined) {
  return (status ? prisma.project.inStatus(status) : prisma.project).findMany({
    include: { client: true, parent: true, tasks: { orderBy: [{ urgency: 'desc' }, { name: 'asc' }] } },
  })
}

const pathOf = ({ parent, name }: Project): string => (parent ? `${parent.name} / ${name}` : name)

function actions<State extends string>(kind: string, id: string, next: State[], verbs: Record<State, string>): Html {
  return html`<td class="actions">
    <form class="moves" method="post" action="/${kind}s/${id}">
      ${next.map((to) => html`<button name="to" value="${to}">${verbs[to]}</button>`)}
    </form>
    <a href="/history/${kind}/${id}">History</a>
    <a class="danger" href="/delete/${kind}/${id}">Delete</a>
  </td>`
}

function projectRows({ var: { prisma } }: Visit, project: Project): Html[] {
  const tasks = project.tasks.map(
    (task) => html`<tr>
      <td class="indent">${task.name}</td>
      <td>${badge(TaskState.byValue(task.state))}</td>
      <td class="quiet">${Urgency.byValue(task.urgency).label}</td>
      ${actions('task', task.id, prisma.task.nextStates(task), TASK_VERBS)}
    </tr>`,
  )
  const head = html`<tr class="group">
    <td><b>${pathOf(project)}</b></td>
    <td>${badge(ProjectStatus.byValue(project.status))}</td>
    <td class="quiet">${project.rate.toFixed(2)} an hour${project.inheritsRate && ', inherited'}</td>
    ${actions('project', project.id, prisma.project.nextStates(project), PROJECT_VERBS)}
  </tr>`
  return [head, ...tasks]
}

function newTaskForm(projects: Project[]): Html {
  const choices = projects.map((project) => ({
    value: project.id,
    label: `${clientName(project)} / ${pathOf(project)}`,
  }))
  return html`<h2>New task</h2>
    <form class="card fields" method="post" action="/tasks">
      <label class="wide">Project <select name="projectId">${options(choices)}</select></label>
      <label class="wide">Name <input name="name" maxlength="120" required></label>
      <label>Urgency <select name="urgency">${options(Urgency.options, Urgency.values.normal)}</select></label>
      <button class="primary">Add task</button>
    </form>`
}

export const projects = new Hono<Env>()
  .get('/projects', async (c) => {
    const asked = c.req.query('status')
    const status = asked ? ProjectStatus.byValue(asked).value : undefined
    const found = (await load(c, status)).sort((a, b) => pathOf(a).localeCompare(pathOf(b)))
    const where = { projects: status && { some: { status } } }
    const section = (id: string | null, name: string, details: Html) => {
      const rows = found.filter(({ clientId }) => clientId === id).flatMap((project) => projectRows(c, project))
      return html`<section class="client" aria-label="${name}">
        <div class="bar"><h2>${name}</h2>${details}</div>
        ${table('Projects', ['Project and tasks', 'Status', 'Rate or urgency', ''], rows, 'No projects.')}
      </section>`
    }
    const clients = (await c.var.prisma.client.findMany({ where, orderBy: { name: 'asc' } })).map(
      ({ id, name, city, email }) =>
        section(
          id,
          name,
          html`<span class="quiet">${[city, email].filter(Boolean).join(' · ')}</span>
          <a class="danger" href="/delete/client/${id}">Delete client</a>`,
        ),
    )
    if (found.some(({ clientId }) => !clientId))
      clients.push(section(null, 'Internal', html`<span class="quiet">No client</span>`))
    const filters = ProjectStatus.options.filter(({ value }) => value !== 'REMOVED')
    return page(
      c,
      { section: '/projects', title: 'Projects' },
      html`${statusFilter('/projects', filters, status)}
        ${clients.length > 0 ? clients : html`<p class="card empty">No projects here.</p>`}
        ${found.length > 0 && newTaskForm(found)}`,
    )
  })
  .post('/projects/:id', async (c) => {
    const { value, label } = ProjectStatus.byValue(MOVE.parse(await c.req.parseBody()).to)
    const { name } = await c.var.prisma.project.transition({ where: { id: c.req.param('id') }, to: value })
    return done(c, '/projects', `${name} is now: ${label}.`)
  })
  .post('/tasks/:id', async (c) => {
    const { value, label } = TaskState.byValue(MOVE.parse(await c.req.parseBody()).to)
    const { name } = await c.var.prisma.task.transition({ where: { id: c.req.param('id') }, to: value })
    return done(c, '/projects', `${name} is now: ${label}.`)
  })
  .post('/tasks', async (c) => {
    const form = NEW_TASK.parse(await c.req.parseBody())
    const { name } = await c.var.prisma.task.create({ data: { ...form, urgency: Urgency.byValue(form.urgency).value } })
    return done(c, '/projects', `Added ${name}.`)
  })
