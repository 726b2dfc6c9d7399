import { type Access, resource } from '@prisma-traits/rest'
import { Hono } from 'hono'
import { Refusal } from '../tracker/refusal.ts'
import type { Tracker } from '../tracker/tracker.ts'

const STAMPS = ['createdAt', 'createdBy', 'updatedAt', 'updatedBy', 'deletedAt', 'deletedBy', 'deletedReason'] as const

const shared = {
  // Rows leave for good only through the archive.
  authorize: ({ action }: Pick<Access, 'action'>) => action !== 'hardDelete' && action !== 'hardDeleteMany',
  bulkCount: true,
  onError(error: unknown): Response | undefined {
    if (!(error instanceof Refusal)) return void console.error(error)
    const problem = { type: 'about:blank', title: 'Conflict', status: 409, detail: error.message, code: 'REFUSED' }
    return Response.json(problem, { status: 409, headers: { 'content-type': 'application/problem+json' } })
  },
}

/** The REST API. Its actor is that of the session. */
export function api(prisma: Tracker): Hono {
  const resources = {
    clients: resource(prisma.client, {
      ...shared,
      path: '/api/clients',
      readable: ['id', 'name', 'email', 'city', 'version', ...STAMPS],
      writable: ['name', 'email', 'city'],
      filterable: ['id', 'name', 'city'],
      sortable: ['name', 'createdAt'],
      defaultSort: ['name'],
      version: 'version',
    }),
    projects: resource(prisma.project, {
      ...shared,
      path: '/api/projects',
      readable: ['id', 'name', 'status', 'rate', 'inheritsRate', 'clientId', 'parentId', ...STAMPS],
      writable: ['name', 'status', 'rate', 'inheritsRate', 'clientId', 'parentId'],
      filterable: ['id', 'status', 'clientId'],
      sortable: ['name', 'rate'],
      defaultSort: ['name'],
    }),
    tasks: resource(prisma.task, {
      ...shared,
      path: '/api/tasks',
      readable: ['id', 'name', 'state', 'urgency', 'startedAt', 'projectId', ...STAMPS],
      writable: ['name', 'state', 'urgency', 'projectId'],
      filterable: ['id', 'state', 'urgency', 'projectId'],
      sortable: ['name', 'urgency'],
      defaultSort: ['name'],
    }),
    activities: resource(prisma.activity, {
      ...shared,
      path: '/api/activities',
      readable: ['id', 'kind', 'day', 'minutes', 'note', 'lockedAt', 'version', 'taskId', 'timesheetId', ...STAMPS],
      writable: ['kind', 'day', 'minutes', 'note', 'taskId', 'timesheetId'],
      references: { timesheet: ({ actor }) => ({ userId: String(actor) }) },
      filterable: ['id', 'taskId', 'timesheetId'],
      sortable: ['day', 'minutes'],
      defaultSort: ['-day'],
      version: 'version',
    }),
    timesheets: resource(prisma.timesheet, {
      ...shared,
      path: '/api/timesheets',
      routes: ['list', 'read', 'update'],
      readable: ['id', 'userId', 'week', 'status', 'submittedAt', 'verifiedAt', 'overtime', 'vacationLeft', 'version'],
      writable: ['status'],
      filterable: ['status', 'userId'],
      sortable: ['week'],
      defaultSort: ['-week'],
      version: 'version',
    }),
  }

  const app = new Hono()
  for (const [name, handler] of Object.entries(resources)) {
    app.get(`/api/${name}.openapi.json`, (c) =>
      c.json(handler.openapi({ title: `Time tracker: ${name}`, version: '1' })),
    )
    app.all(`/api/${name}/*`, (c) => handler(c.req.raw))
  }
  return app
}
