import { beforeAll, expect, test } from 'vitest'
import type { Cast } from '../src/story/seed.ts'
import { type CHAPTERS, tellStory } from '../src/story/story.ts'
import { addDays } from '../src/tracker/calendar.ts'
import { readStored, type Stored } from './stored.ts'
import { describeDemos } from './support.ts'

const deletedIn = <Row extends { deletedAt: Date | null }>(rows: Row[]) => rows.filter((row) => row.deletedAt)
const namesOf = (rows: { name: string }[]) => rows.map(({ name }) => name)
const idsOf = (rows: { id: string }[]) => rows.map(({ id }) => id).sort()

describeDemos('the story', (demo) => {
  const chapters = new Map<string, Stored & { printed: string }>()
  let cast: Cast
  const after = (chapter: keyof typeof CHAPTERS) => chapters.get(chapter) ?? expect.unreachable(`No ${chapter}.`)
  const moment = (day: number, hour: number) => addDays(cast.monday, day, hour)
  const sketches = ({ activities }: Stored) => activities.find(({ taskId }) => taskId === cast.tasks.design)
  const sheetOfBen = ({ timesheets }: Stored) => timesheets.find(({ userId }) => userId === cast.ben)
  const sheetOfCleo = ({ timesheets }: Stored) => timesheets.find(({ userId }) => userId === cast.cleo)

  beforeAll(async () => {
    const lines: string[] = []
    cast = await tellStory(
      demo,
      (line) => lines.push(line),
      async (name) => void chapters.set(name, { ...(await readStored(demo)), printed: lines.splice(0).join('\n') }),
    )
  }, 180_000)

  test('logged hours carry their author, the time and their tags', () => {
    const at = moment(2, 17)
    const stamps = { createdBy: cast.ben, updatedBy: cast.ben, createdAt: at, updatedAt: at, version: 1 }
    expect(sketches(after('logging'))).toMatchObject({ ...stamps, minutes: 180, tags: [{ name: 'design' }] })
    expect(after('logging').printed).toContain('5:00 h  Checkout: Card payments #billable #code')
  })

  test('the hours of a week share one draft timesheet', () => {
    const sheet = sheetOfBen(after('logging'))
    expect(sheet).toMatchObject({ status: 'DRAFT', week: cast.monday })
    expect(after('logging').activities.filter(({ timesheetId }) => timesheetId === sheet?.id)).toHaveLength(3)
  })

  test('the first hours on a task start it, and later ones leave that time alone', () => {
    const started = after('logging').tasks.filter(({ state }) => state === 'started')
    expect(started.map(({ name, startedAt }) => [name, startedAt])).toEqual([
      ['Bookkeeping', moment(0, 8)],
      ['Checkout', moment(2, 17)],
      ['Design', moment(2, 17)],
      ['Search', moment(0, 8)],
    ])
  })

  test('a backdated client keeps its other stamps', () => {
    const stamps = { createdAt: new Date('2020-03-02'), updatedAt: moment(0, 8) }
    expect(after('logging').clients[0]).toMatchObject(stamps)
  })

  test('a stale copy is refused, and after a refresh both edits stand', () => {
    expect(after('editing').printed).toMatch(/minutes 180 -> 210.*refused: .*its version is 2, not 1/s)
    expect(sketches(after('editing'))).toMatchObject({
      minutes: 210,
      note: 'Home page sketches, two rounds',
      version: 3,
      createdBy: cast.ben,
      updatedBy: cast.ada,
    })
  })

  test('an edit touches its timesheet', () => {
    expect(sheetOfBen(after('editing'))).toMatchObject({ updatedAt: moment(3, 10), updatedById: cast.ada })
  })

  test('the history says who changed what, and has no entry for the refused save', () => {
    const { history } = after('editing')
    const edits = history.filter(({ model, action }) => model === 'activity' && action === 'updated')
    expect(edits.map(({ actor, changes }) => [actor, changes])).toEqual([
      [cast.ben, { minutes: { from: 180, to: 210 } }],
      [cast.ada, { note: { from: 'Home page sketches', to: 'Home page sketches, two rounds' } }],
    ])
  })

  test('a revert brings the old value back as a new version', () => {
    expect(after('reverting').printed).toMatch(/says 30 minutes.*it said 300/)
    const row = after('reverting').activities.find(({ taskId }) => taskId === cast.tasks.checkout)
    expect(row).toMatchObject({ minutes: 300, version: 3, updatedAt: moment(3, 12) })
  })

  test('a draft cannot be verified, and nobody verifies their own sheet', () => {
    expect(after('verifying').printed).toContain('cannot go from DRAFT to VERIFIED')
    expect(after('verifying').printed).toContain('Nobody verifies their own hours.')
  })

  test('the verified sheet records when it entered each state, and freezes its balances', () => {
    const stamps = { submittedAt: moment(4, 16), verifiedAt: moment(4, 17) }
    const balances = { target: 720, overtime: 90, overtimeBalance: 90, vacationTaken: 1, vacationLeft: 19 }
    expect(sheetOfCleo(after('verifying'))).toMatchObject({ status: 'VERIFIED', ...stamps, ...balances })
  })

  test("the handler locks that sheet's activities, and changes nothing else", () => {
    const locked = after('reverting').activities.map((row) => ({
      ...row,
      lockedAt: row.createdBy === cast.cleo ? moment(4, 17) : null,
    }))
    expect(after('verifying').activities).toEqual(locked)
  })

  test('one mail goes through the outbox, for the one verification that committed', () => {
    expect(after('verifying').printed).toContain('Mail waiting in the outbox: 1.')
    expect([...demo.mail.values()]).toEqual([expect.stringMatching(/^To cleo@example.com: .* is verified\. .* 1:30 h/)])
  })

  test('no edit, change of tags, deleted task or raw statement changes the verified sheet', () => {
    const { printed, ...stored } = after('tampering')
    expect(after('verifying')).toMatchObject(stored)
    expect(printed).toMatch(
      /is locked.*is locked.*on a verified timesheet.*prisma-traits status rule: Timesheet.status/s,
    )
  })

  test('the report has the hours by project, and is reviewed by someone else', () => {
    expect(after('reporting').printed).toMatch(
      /5:30 h {2}Harbour Books.*5:30 h {2}Internal.*5:00 h {2}Acme.*their own.*REVIEWED/s,
    )
  })

  test('a new rate reaches the sub-project, and skips the project that has it already', () => {
    const projects = after('officeWork').projects.filter(({ clientId }) => clientId === cast.acme)
    expect(projects.map(({ name, rate, updatedAt }) => [name, Number(rate), updatedAt])).toEqual([
      ['Brochure', 95, moment(0, 8)],
      ['Shop', 95, moment(7, 9)],
      ['Website', 95, moment(7, 9)],
    ])
  })

  test('the import writes all but what a person typed, and learns what was dropped', () => {
    expect(after('officeWork').clients[0]).toMatchObject({ city: 'York', email: 'accounts@acme.example' })
    expect(after('officeWork').printed).toContain('Dropped from the import: email info@acme.example')
  })

  test('equal values are no change, and a touch is one', () => {
    expect(after('officeWork').clients.slice(1)).toMatchObject([
      { id: cast.harbour, version: 1, updatedAt: moment(0, 8) },
      { id: cast.orchard, version: 2, updatedAt: moment(8, 9), updatedBy: cast.ada },
    ])
  })

  test('a deleted client takes its projects, sub-projects, tasks and activities, as the preview said', () => {
    const { clients, projects, tasks, activities, printed } = after('deleting')
    const taken = [...clients, ...projects, ...tasks, ...activities].filter(
      ({ deletedAt }) => deletedAt && deletedAt >= moment(9, 11),
    )
    expect(taken.map((row) => ('name' in row ? row.name : row.note)).join('; ')).toBe(
      'Acme Rockets; Brochure; Shop; Website; Checkout; Design; Layout; Card payments; Home page sketches, two rounds',
    )
    expect(new Set(taken.map(({ deletedBy }) => deletedBy))).toEqual(new Set([cast.ada]))
    expect(printed).toContain('would take 1 client, 3 projects, 3 tasks, 2 activities.')
  })

  test('deleted rows are stored but not seen, in sums too', () => {
    expect(after('deleting').printed).toContain('The app sees 2 clients, and the table holds 3.')
    expect(after('deleting').printed).toContain("Ben's timesheet shows 1:30 h")
  })

  test("a project's status mirrors the delete, and the restore brings the earlier one back", () => {
    const statuses = ({ projects }: Stored) => projects.map(({ status }) => status)
    expect(statuses(after('deleting'))).toEqual(['REMOVED', 'ACTIVE', 'FINISHED', 'REMOVED', 'ACTIVE', 'REMOVED'])
    expect(statuses(after('restoring'))).toEqual(['ON_HOLD', 'ACTIVE', 'FINISHED', 'ACTIVE', 'ACTIVE', 'ACTIVE'])
  })

  test('a delete moves updatedAt, and a restore does not', () => {
    expect(after('restoring').clients[0]?.updatedAt).toEqual(moment(9, 11))
  })

  test('the restore brings back what the delete took, and not the task deleted earlier', () => {
    const { clients, projects, tasks, activities } = after('restoring')
    expect(deletedIn([...clients, ...projects, ...tasks, ...activities])).toMatchObject([{ name: 'Old mock-ups' }])
  })

  test('archiving moves the whole family to the second database', () => {
    const before = after('restoring')
    const projects = before.projects.filter(({ clientId }) => clientId === cast.acme)
    const tasks = before.tasks.filter(({ projectId }) => idsOf(projects).includes(projectId))
    const activities = before.activities.filter(({ taskId }) => idsOf(tasks).includes(String(taskId)))
    expect(after('archiving').archived).toEqual({
      clients: [cast.acme],
      projects: idsOf(projects),
      tasks: idsOf(tasks),
      activities: idsOf(activities),
    })
    expect(after('archiving').printed).toContain('1 client, 3 projects, 4 tasks, 2 activities.')
  })

  test('the first database keeps the live rows and those deleted lately', () => {
    const { clients, projects, tasks, activities } = after('archiving')
    expect(namesOf([...clients, ...projects])).toEqual([
      'Harbour Books',
      'Orchard Cider',
      'Catalogue',
      'Labels',
      'Upkeep',
    ])
    expect([tasks.length, activities.length]).toEqual([4, 4])
    expect(namesOf(deletedIn(clients))).toEqual(['Orchard Cider'])
  })

  test('the archived client is found by id and by name, with the reason for its delete', () => {
    expect(after('finding').printed).toContain('the client is archived.')
    expect(after('finding').printed).toMatch(/Acme Rockets, deleted on [\d-]{10} \("Contract ended"\)/)
  })

  test('what is brought back equals what left, tags included, but for the stamps of the delete', () => {
    const values = ({ clients, projects, tasks, activities }: Stored) =>
      [
        clients[0],
        ...projects.filter(({ clientId }) => clientId === cast.acme),
        ...tasks.filter(({ name }) => name !== 'Artwork'),
        ...activities,
      ].map((row) => ({ ...row, updatedAt: undefined, version: undefined }))
    expect(values(after('bringingBack'))).toEqual(values(after('restoring')))
    expect(after('bringingBack').archived).toEqual({ clients: [], projects: [], tasks: [], activities: [] })
  })
})
