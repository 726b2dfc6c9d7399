import { join } from 'node:path'
import type { Browser, BrowserContext, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { logTime } from '../src/tracker/activities.ts'
import { addDays, isoDay } from '../src/tracker/calendar.ts'
import { chromiumPath, launch, NO_BROWSER } from './chromium.ts'
import { useSite } from './site.ts'

if (!chromiumPath) {
  if (process.env.REQUIRE_BROWSER === '1') throw new Error(`REQUIRE_BROWSER=1 needs a browser. ${NO_BROWSER}`)
  // Vitest shows no console output of a file whose tests are all skipped.
  process.stdout.write(`Left out: the demo's browser tests. ${NO_BROWSER}\n`)
}

describe.runIf(chromiumPath)('the web app in Chromium', { timeout: 120_000 }, () => {
  /** The archiver asks before each chunk, and waits while this says so. */
  let holdArchiver = async () => false
  const { demo, cast, site } = useSite({ chunkSize: 1, shouldPause: () => holdArchiver() })
  let browser: Browser
  let context: BrowserContext
  let page: Page
  let weeks = 0

  beforeAll(async () => {
    browser = await launch()
    context = await browser.newContext({ baseURL: site.url })
    context.setDefaultTimeout(60_000)
    page = await context.newPage()
  }, 180_000)
  afterAll(() => browser?.close())
  beforeEach(() => context.clearCookies())
  afterEach(() => {
    holdArchiver = async () => false
  })

  /** Clicks a button or a link, and waits for the page that it leads to. */
  async function press(name: string, within: Pick<Page, 'getByRole'> = page, tab = page) {
    const target = within.getByRole('button', { name, exact: true }).or(within.getByRole('link', { name, exact: true }))
    await Promise.all([tab.waitForEvent('load'), target.click()])
  }
  const row = (text: string) => page.getByRole('row').filter({ hasText: text })
  const rowsOf = (name: string) => page.getByRole('table', { name }).locator('tbody tr').allInnerTexts()
  const notice = () => page.getByRole('status').innerText()
  const moves = () => page.getByRole('main').getByRole('button').allInnerTexts()

  /** With SCREENSHOTS set to a folder, saves what the page looks like. */
  async function picture(name: string) {
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true })
  }

  /** A client with a project, a task and an hour of Ben's on a sheet of its own, all with this name. */
  async function family(name: string) {
    const { prisma } = demo
    const client = await prisma.client.create({
      data: { name, projects: { create: { name, tasks: { create: { name } } } } },
    })
    const task = await prisma.task.findFirstOrThrow({ where: { name } })
    const entry = { taskId: task.id, day: addDays(cast.monday, -7 * ++weeks), minutes: 60, note: name, tags: [] }
    const id = await prisma.$withContext({ actor: cast.ben }, () => logTime(prisma, cast.ben, entry))
    return { client, task, activity: await prisma.activity.findUniqueOrThrow({ where: { id } }) }
  }

  test('a person logs time', async () => {
    await page.goto('/')
    await press('Cleo')
    await page.getByLabel('Task').selectOption({ label: 'Acme Rockets / Shop / Checkout' })
    await page.getByLabel('Hours').fill('1.25')
    await page.getByLabel('Note').fill('Refund flow')
    await page.getByLabel('Tags').fill('Code, #urgent, code')
    await press('Log time')
    expect(await notice()).toBe('Logged 1:15 h.')
    await picture('time')
    expect(await row('Refund flow').innerText()).toMatch(/Cleo\s+Checkout.*#code #urgent\s+1:15 h\s+Draft/s)
    const stored = await demo.plain.activity.findFirst({ where: { note: 'Refund flow' } })
    expect(stored).toMatchObject({ minutes: 75, createdBy: cast.cleo, taskId: cast.tasks.checkout })
  })

  test('a refused entry says why, and keeps what was typed', async () => {
    await page.goto('/')
    await page.getByLabel('Hours').fill('2')
    await page.getByLabel('Note').fill('Worth keeping')
    await page.getByLabel('Tags').fill('x'.repeat(41))
    await press('Log time')
    expect(await page.getByRole('alert').innerText()).toBe('tags: must have at most 40 characters.')
    expect(await page.getByLabel('Note').inputValue()).toBe('Worth keeping')
  })

  test('hours, timesheets and projects are filtered by status', async () => {
    const filter = page.getByRole('navigation', { name: 'Filter by status' })
    await page.goto('/')
    await press('Submitted', filter)
    expect(await rowsOf('Activities')).toEqual([expect.stringContaining('Spelling'), expect.stringContaining('Poetry')])
    await page.goto('/timesheets')
    await press('Submitted', filter)
    expect(await rowsOf('Timesheets')).toEqual([expect.stringMatching(/Cleo\s+8:00 h\s+Submitted/)])
    await page.goto('/projects')
    await picture('projects')
    await press('On hold', filter)
    expect(await rowsOf('Projects')).toEqual([expect.stringContaining('Brochure'), expect.stringContaining('Layout')])
  })

  test('a timesheet moves along, and each person is offered only the legal buttons', async () => {
    const { activity } = await family('To verify')
    const openAs = async (name: string) => {
      await press(name, page.getByRole('banner'))
      await page.goto(`/timesheets/${activity.timesheetId}`)
      return moves()
    }
    await page.goto(`/timesheets/${activity.timesheetId}`)
    expect(await moves()).toEqual([])
    expect(await openAs('Ben')).toEqual(['Submit'])
    await press('Submit')
    expect(await moves()).toEqual(['Back to draft'])
    expect(await openAs('Cleo')).toEqual([])
    expect(await openAs('Ada')).toEqual(['Back to draft', 'Verify'])
    await press('Verify')
    expect(await moves()).toEqual([])
    expect(await rowsOf('Activities')).toEqual([expect.stringMatching(/Verified\s+Locked$/)])
  })

  test('the history shows who changed what', async () => {
    const { activity } = await family('To correct')
    await page.goto('/')
    await press('Edit', row('To correct'))
    await page.getByLabel('Hours').fill('2')
    await press('Save')
    expect(await notice()).toBe('Saved: minutes.')
    expect(await rowsOf('History')).toEqual([
      expect.stringMatching(/Ada\s+changed activity To correct\s+minutes: 60 → 120/),
      expect.stringMatching(/Ben\s+created activity To correct/),
    ])
    expect(page.url()).toContain(activity.id)
    await press('History')
    expect((await rowsOf('History'))[0]).toMatch(/Ada.*minutes: 60 → 120/s)
  })

  test("a row's page reverts it, also out of the trash, and says why not where a rule forbids that", async () => {
    const { client, task } = await family('First name')
    await demo.prisma.client.update({ where: { id: client.id }, data: { name: 'Second name', city: 'Bath' } })
    await demo.prisma.client.delete({ where: { id: client.id } })
    await page.goto('/history')
    await press('Second name', row('changed client').first())
    await picture('row-history')
    await press('Revert to this', row('created client'))
    expect(await page.getByRole('heading').innerText()).toBe('History of First name')
    expect((await rowsOf('History'))[0]).toMatch(/Ada.*Reverted.*name: Second name → First name.*city: Bath → none/s)
    await page.goto(`/history/task/${task.id}`)
    await press('Revert to this', row('created task'))
    expect(await page.getByRole('alert').innerText()).toContain('cannot go from started to open')
  })

  test('a holiday and a day of vacation count in the balances, which verifying freezes, and its mail arrives', async () => {
    async function addHoliday(day: string) {
      await page.goto('/work-time')
      await page.getByLabel('Day', { exact: true }).fill(day)
      await page.getByLabel('Name').fill(`Holiday on ${day}`)
      await press('Add holiday')
    }
    await addHoliday('2023-05-01')
    expect(await rowsOf('Work-time models')).toContainEqual(
      expect.stringMatching(/Four mornings\s+Cleo\s+4:00 h.*20 days/s),
    )
    await picture('work-time')
    await press('Time')
    await press('Cleo')
    await page.getByLabel('Kind').selectOption('Vacation')
    await page.getByLabel('Day', { exact: true }).fill('2023-05-02')
    await page.getByLabel('Hours').fill('4')
    await press('Log time')
    await press('Draft', row('Tue 2 May'))
    const [sheet, balances] = [page.url(), [expect.stringMatching(/^12:00 h\s+−8:00 h\s+−8:00 h\s+1\s+19$/)]]
    expect(await rowsOf('Balances')).toEqual(balances)
    await press('Submit')
    await press('Ada')
    await page.goto(sheet)
    await press('Verify')
    await addHoliday('2023-05-03')
    await page.goto(sheet)
    expect(await rowsOf('Balances')).toEqual(balances)
    await picture('timesheet')
    await press('Mail')
    await page.getByText('To cleo@example.com: your week of 2023-05-01 is verified.').waitFor()
    expect(await demo.plain.outboxEvent.count({ where: { payload: { contains: '2023-05-01' } } })).toBe(1)
    await picture('mail')
  })

  test('a report is saved, keeps its figures, and is reviewed by a lead who has not saved it', async () => {
    const { activity } = await family('Reported')
    await page.goto('/reports')
    await picture('reports')
    for (const label of ['First day', 'Last day']) await page.getByLabel(label).fill(isoDay(activity.day))
    await press('Show')
    const lines = await rowsOf('Hours by project')
    expect(lines).toEqual([
      expect.stringMatching(/Reported \/ Reported\s+1:00 h/),
      expect.stringMatching(/All\s+1:00 h/),
    ])
    await press('Save report')
    expect([await moves(), await page.getByRole('main').innerText()]).toEqual([
      [],
      expect.stringContaining('their own report'),
    ])
    await demo.prisma.activity.update({ where: { id: activity.id }, data: { minutes: 5 } })
    const saved = page.url()
    await press('Cleo')
    await page.goto(saved)
    await press('Mark as reviewed')
    expect([await rowsOf('Hours by project'), await page.getByRole('main').innerText()]).toEqual([
      lines,
      expect.stringContaining('Reviewed by Cleo'),
    ])
    await picture('report')
  })

  test('an edit from a stale tab gets a conflict message, and can be saved on purpose', async () => {
    const { id } = (await family('Contested')).activity
    const stored = () => demo.plain.activity.findUniqueOrThrow({ where: { id } })
    const other = await context.newPage()
    for (const tab of [page, other]) await tab.goto(`/activities/${id}`)
    await other.getByLabel('Note').fill('From the other tab')
    await press('Save', other, other)
    await other.close()

    await page.getByLabel('Note').fill('From the stale tab')
    await press('Save')
    const message = await page.getByRole('alert').innerText()
    expect(message).toContain('Ada changed this activity after you opened it, so your edit was not saved.')
    expect(message).toContain('From the other tab')
    expect((await stored()).note).toBe('From the other tab')
    await press('Save')
    expect((await stored()).note).toBe('From the stale tab')
  })

  test('a delete shows what it will take before it takes it', async () => {
    const { client } = await family('To delete')
    await page.goto('/projects')
    await press('Delete client', page.getByRole('region', { name: 'To delete' }))
    expect(await page.getByRole('main').innerText()).toContain('This will move 1 client, 1 project, 1 task, 1 activity')
    expect(await demo.prisma.client.count({ where: { id: client.id } })).toBe(1)
    await page.getByLabel('Reason').fill('Typed twice')
    await press('Delete')
    expect(await row('To delete').allInnerTexts()).toEqual([expect.stringMatching(/client.*Ada\s+Typed twice/s)])
    expect(await demo.prisma.activity.count({ where: { note: 'To delete' } })).toBe(0)
  })

  test('several rows are restored from the trash at once', async () => {
    const [first, second, third] = [await family('First'), await family('Second'), await family('Third')]
    await demo.prisma.client.deleteMany({ where: { id: { in: [first.client.id, third.client.id] } } })
    await demo.prisma.task.delete({ where: { id: second.task.id } })
    await page.goto('/trash')
    await page.getByLabel('First').check()
    await page.getByLabel('Second').check()
    await press('Restore selected')
    expect(await notice()).toBe('Restored 1 client, 1 project, 2 tasks, 2 activities.')
    const where = { note: { in: ['First', 'Second', 'Third'] } }
    const live = await demo.prisma.activity.findMany({ where, orderBy: { note: 'asc' } })
    expect(live.map(({ note }) => note)).toEqual(['First', 'Second'])
  })

  test('the archiver shows its progress, and then what it moved', async () => {
    await demo.prisma.client.restoreMany()
    await demo.prisma.task.restoreMany()
    const where = { id: { in: [(await family('Old one')).client.id, (await family('Old two')).client.id] } }
    await demo.prisma.client.deleteMany({ where })
    holdArchiver = async () => (await demo.plain.client.count({ where })) === 1

    await page.goto('/archive')
    await press('Run the archiver')
    await page.getByText('Archiving: client 1 of 2 is done.').waitFor()
    expect(await page.getByRole('progressbar').getAttribute('value')).toBe('0.5')
    holdArchiver = async () => false
    await page.getByText('The last run moved 2 clients, 2 projects, 2 tasks, 2 activities.').waitFor()
    await row('Old one').waitFor()
    await row('Old two').waitFor()
    expect(await demo.plain.client.count({ where })).toBe(0)
  })

  test('a row is brought back from the archive, with all under it', async () => {
    const { client, activity } = await family('Returning')
    await demo.prisma.client.delete({ where: { id: client.id } })
    await demo.prisma.client.archive({ where: { id: client.id } })
    await page.goto('/archive')
    await press('Bring back', row('Returning'))
    expect(await notice()).toBe('Brought back 1 client, 1 project, 1 task, 1 activity.')
    expect(await row('Returning').count()).toBe(0)
    expect(await demo.prisma.activity.count({ where: { id: activity.id } })).toBe(1)
  })

  test('markup in names stays text on every page', async () => {
    const markup = `"'></title></option><i class=injected>&amp;</i>`
    const { client, task, activity } = await family(markup)
    await demo.prisma.user.update({ where: { id: cast.ben }, data: { name: `Ben ${markup}` } })
    await demo.prisma.holiday.create({ data: { day: new Date('2001-01-01'), name: markup } })
    const check = async (text: string) => {
      expect(await page.locator('.injected').count(), page.url()).toBe(0)
      expect(await page.getByRole('main').innerText(), page.url()).toContain(text)
    }
    const visit = async (path: string) => {
      await page.goto(path)
      await check(markup)
    }
    for (const path of ['/', '/timesheets', `/timesheets/${activity.timesheetId}`, '/projects', '/history'])
      await visit(path)
    for (const path of [`/history/task/${task.id}`, '/work-time', '/reports?firstDay=2000-01-01']) await visit(path)
    await press('Projects')
    await press('Complete', row(markup))
    await check(`${markup} is now: Done.`)
    await visit(`/activities/${activity.id}`)
    expect(await page.getByLabel('Note').inputValue()).toBe(markup)
    await visit(`/delete/task/${task.id}`)
    await demo.prisma.client.trash({ where: { id: client.id }, reason: markup })
    await visit('/trash')
    await demo.prisma.client.archive({ where: { id: client.id } })
    await visit('/archive')
    await demo.prisma.user.update({ where: { id: cast.ben }, data: { name: 'Ben' } })
  })
})
