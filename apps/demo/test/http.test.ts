import { get } from 'node:http'
import { describe, expect, test } from 'vitest'
import { logTime } from '../src/tracker/activities.ts'
import { addDays } from '../src/tracker/calendar.ts'
import { useSite } from './site.ts'

const { demo, cast, site } = useSite()
let weeks = 0

const post = (path: string, form: Record<string, string>, headers: Record<string, string> = {}) =>
  fetch(site.url + path, { method: 'POST', body: new URLSearchParams(form), headers, redirect: 'manual' })

const call = (method: string, path: string, body?: object, headers: Record<string, string> = {}) =>
  fetch(`${site.url}/api${path}`, {
    method,
    body: body && JSON.stringify(body),
    headers: { 'content-type': 'application/json', cookie: 'tracker_user=ben@example.com', ...headers },
  })

async function logged(taskId = cast.tasks.design) {
  const entry = { taskId, day: addDays(cast.monday, -7 * ++weeks), minutes: 60, note: 'Work', tags: [] }
  const id = await logTime(demo.prisma, cast.ben, entry)
  return demo.prisma.activity.findUniqueOrThrow({ where: { id }, include: { timesheet: true } })
}

describe('the pages', () => {
  const entry = () => ({ taskId: cast.tasks.design, day: '2024-05-06', hours: '1', note: 'Posted' })

  test('are served on loopback', () => {
    expect(site.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/)
  })

  test('are not served under a foreign host name', async () => {
    const status = await new Promise((resolve, reject) => {
      get(site.url, { headers: { host: 'other.example' } }, (answer) => resolve(answer.resume().statusCode)).on(
        'error',
        reject,
      )
    })
    expect(status).toBe(403)
  })

  test.each<Record<string, string>>([
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
  ])('refuse a form posted with %o', async (headers) => {
    const before = await demo.plain.activity.count()
    expect((await post('/activities', entry(), headers)).status).toBe(403)
    expect(await demo.plain.activity.count()).toBe(before)
  })

  test('take the same form from their own origin', async () => {
    expect((await post('/activities', entry(), { origin: site.url, 'sec-fetch-site': 'same-origin' })).status).toBe(303)
  })

  test.each<[Record<string, string>, number, string]>([
    [{ hours: 'many' }, 422, 'hours: must be a number'],
    [{ hours: '25' }, 422, 'hours: must be at most 24'],
    [{ day: '2024-02-30' }, 422, 'day: must be a date'],
    [{ note: 'x'.repeat(501) }, 422, 'note: must have at most 500'],
    [{ note: 'x'.repeat(70_000) }, 413, 'up to 64 KiB'],
    [{ taskId: '00000000-0000-4000-8000-000000000000' }, 409, 'has been deleted'],
  ])('say what is wrong with bad entry %#, and store nothing', async (bad, status, message) => {
    const before = await demo.plain.auditLog.count()
    const response = await post('/activities', { ...entry(), ...bad })
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(message)])
    expect(await demo.plain.auditLog.count()).toBe(before)
  })

  test.each([
    ['/nowhere', 404],
    ['/activities/unknown', 404],
    ['/timesheets/unknown', 404],
    ['/delete/user/unknown', 404],
    ['/delete/client/unknown', 404],
    ['/timesheets?status=LOST', 400],
    ['/history/client/unknown', 404],
    ['/reports/unknown', 404],
    ['/reports?firstDay=soon', 422],
  ])('answer %s with %i', async (path, status) => {
    expect((await fetch(site.url + path)).status).toBe(status)
  })

  test('refuse hours on a finished project, which they would not have offered', async () => {
    const { id } = await demo.prisma.task.findFirstOrThrow({ where: { name: 'Artwork' } })
    const response = await post('/activities', { ...entry(), taskId: id })
    expect([response.status, await response.text()]).toEqual([409, expect.stringContaining('project is finished')])
  })

  test('refuse a move that they would not have offered', async () => {
    const { id, version } = (await logged()).timesheet
    const response = await post(`/timesheets/${id}`, { to: 'SUBMITTED', version: String(version) })
    expect([response.status, await response.text()]).toEqual([409, expect.stringContaining('Only its owner')])
  })

  test('refuse to move a timesheet whose hours have changed since it was shown', async () => {
    const { id, timesheet } = await logged()
    await demo.prisma.activity.update({ where: { id }, data: { minutes: 600 } })
    const form = { to: 'SUBMITTED', version: String(timesheet.version) }
    const response = await post(`/timesheets/${timesheet.id}`, form, { cookie: 'tracker_user=ben@example.com' })
    expect([response.status, await response.text()]).toEqual([409, expect.stringContaining('changed since you opened')])
  })

  test('add a task with its urgency, and move a project', async () => {
    await post('/tasks', { name: ' Footer ', projectId: cast.website, urgency: '3' })
    await post(`/projects/${cast.website}`, { to: 'ON_HOLD' })
    const task = await demo.plain.task.findFirst({ where: { name: 'Footer' }, include: { project: true } })
    expect(task).toMatchObject({ urgency: 3, state: 'open', project: { status: 'ON_HOLD' } })
    await post(`/projects/${cast.website}`, { to: 'ACTIVE' })
  })

  test('leave a row in the trash when it comes from the archive to a deleted parent', async () => {
    const { prisma } = demo
    const task = await prisma.task.create({ data: { name: 'Parent', projectId: cast.website } })
    const where = { id: (await logged(task.id)).id }
    await prisma.activity.delete({ where })
    await prisma.activity.archive({ where })
    await prisma.task.delete({ where: { id: task.id } })
    const response = await post('/archive/bring-back', { kind: 'activity', ...where })
    expect(response.headers.get('location')).toBe('/trash')
    expect((await prisma.activity.lookup({ where })).state).toBe('deleted')
  })

  test('archive only what is as old as was chosen', async () => {
    const { id } = await demo.prisma.client.create({ data: { name: 'Just deleted' } })
    await demo.prisma.client.delete({ where: { id } })
    await post('/archive/run', { age: '30d' })
    const text = async () => (await fetch(`${site.url}/archive`)).text()
    await expect.poll(text, { timeout: 50_000, interval: 200 }).toContain('The last run moved 1 task.')
    expect(await text()).toContain('Old mock-ups')
    expect((await demo.prisma.client.lookup({ where: { id } })).state).toBe('deleted')
  })
})

describe('the API', () => {
  test('filters by status', async () => {
    expect(await (await call('GET', '/projects?status=ON_HOLD')).json()).toMatchObject({ data: [{ name: 'Brochure' }] })
  })

  test("writes as the session's user, and refuses a stale ETag", async () => {
    const path = `/activities/${(await logged()).id}`
    const headers = { 'if-match': (await call('GET', path)).headers.get('etag') ?? '' }
    const saved = await call('PATCH', path, { minutes: 30 }, headers)
    expect(await saved.json()).toMatchObject({ minutes: 30, version: 2, updatedBy: cast.ben })
    expect((await call('PATCH', path, { minutes: 45 }, headers)).status).toBe(412)
  })

  test('keeps the rules for values, transitions and locks', async () => {
    const { id, timesheetId } = await logged()
    const move = async (status: string, name: string) =>
      (await call('PATCH', `/timesheets/${timesheetId}`, { status }, { cookie: `tracker_user=${name}@example.com` }))
        .status
    expect((await call('PATCH', `/activities/${id}`, { minutes: 0 })).status).toBe(422)
    expect([await move('VERIFIED', 'ada'), await move('SUBMITTED', 'ben'), await move('VERIFIED', 'ada')]).toEqual([
      409, 200, 200,
    ])
    const late = await call('PATCH', `/activities/${id}`, { minutes: 5 })
    expect(await late.json()).toMatchObject({ status: 409, detail: expect.stringContaining('is locked') })
  })

  test("logs time on the caller's own timesheet only", async () => {
    const { taskId, timesheetId, day } = await logged()
    const body = { taskId, timesheetId, day, minutes: 15, note: 'By API' }
    expect((await call('POST', '/activities', body)).status).toBe(201)
    expect((await call('POST', '/activities', body, { cookie: 'tracker_user=cleo@example.com' })).status).toBe(422)
  })

  test('answers 410 for a deleted or archived row, and restores a deleted one', async () => {
    const { id } = await demo.prisma.client.create({ data: { name: 'Passing' } })
    const status = async (method: string, suffix = '') => (await call(method, `/clients/${id}${suffix}`)).status
    expect([
      await status('DELETE'),
      await status('GET'),
      await status('PATCH', '/restore'),
      await status('DELETE'),
    ]).toEqual([204, 410, 200, 204])
    await demo.prisma.client.archive({ where: { id } })
    expect(await status('GET')).toBe(410)
  })

  test('deletes nothing for good', async () => {
    expect((await call('DELETE', `/clients/${cast.acme}?permanent=true`)).status).toBe(403)
  })

  test('describes itself', async () => {
    expect(await (await call('GET', '/clients.openapi.json')).json()).toHaveProperty(['paths', '/api/clients/{id}'])
  })
})
