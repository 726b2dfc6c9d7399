import { randomUUID } from 'node:crypto'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { type Cast, seed } from '../src/story/seed.ts'
import { type Entry, editActivity, logTime } from '../src/tracker/activities.ts'
import { addDays } from '../src/tracker/calendar.ts'
import type { SheetStatus } from '../src/tracker/states.ts'
import { describeDemos } from './support.ts'

describeDemos("the tracker's rules", (demo) => {
  let cast: Cast
  let weeks = 0
  beforeAll(async () => {
    cast = await seed(demo)
    demo.clock.resume()
  }, 180_000)

  const read = (id: string) =>
    demo.plain.activity.findUniqueOrThrow({ where: { id }, include: { tags: true, timesheet: true } })
  const move = (actor: string, id: string, to: SheetStatus) =>
    demo.prisma.$withContext({ actor }, () => demo.prisma.timesheet.transition({ where: { id }, to }))

  /** An hour of Ben's, on a timesheet of its own. */
  async function logged(more: Partial<Entry> = {}) {
    const day = addDays(cast.monday, -7 * ++weeks)
    const entry: Entry = { taskId: cast.tasks.design, day, minutes: 60, note: 'Work', tags: ['design'], ...more }
    const id = await logTime(demo.prisma, cast.ben, entry)
    return { id, entry, sheet: (await read(id)).timesheetId }
  }

  async function verified(more: Partial<Entry> = {}) {
    const made = await logged(more)
    await move(cast.ben, made.sheet, 'SUBMITTED')
    await move(cast.ada, made.sheet, 'VERIFIED')
    return made
  }

  test('a verified week takes no more hours, logged or moved there', async () => {
    const [{ entry }, other] = [await verified(), await logged()]
    await expect(logTime(demo.prisma, cast.ben, entry)).rejects.toThrow('takes no more hours')
    await expect(editActivity(demo.prisma, other.id, 1, entry)).rejects.toThrow('takes no more hours')
  })

  test('nothing changes a verified sheet, from any side', async () => {
    const { prisma } = demo
    const { id, entry, sheet } = await verified({ tags: ['kept'] })
    const [where, before] = [{ id }, await read(id)]
    for (const write of [
      () => editActivity(prisma, id, 1, { ...entry, tags: [] }),
      () => prisma.activity.update({ where, data: { lockedAt: null } }),
      () => prisma.activity.update({ where, data: { tags: { create: { name: 'late' } } } }),
      () => prisma.tag.update({ where: { name: 'kept' }, data: { activities: { set: [] } } }),
      () => prisma.tag.update({ where: { name: 'kept' }, data: { name: 'renamed' } }),
      () => prisma.tag.delete({ where: { name: 'kept' } }),
      () => prisma.tag.hardDelete({ where: { name: 'kept' } }),
      () => prisma.activity.delete({ where }),
      () => prisma.activity.hardDelete({ where }),
      () => prisma.task.delete({ where: { id: cast.tasks.design } }),
      () => prisma.client.hardDelete({ where: { id: cast.acme } }),
      () => prisma.timesheet.update({ where: { id: sheet }, data: { overtime: 600 } }),
      () => prisma.user.delete({ where: { id: cast.ben } }),
    ])
      await expect(write(), String(write)).rejects.toThrow('verified')
    expect(await read(id)).toEqual(before)
  })

  test('hours that were in the trash do not come back to a verified sheet', async () => {
    const { entry, sheet } = await logged()
    const where = { id: await logTime(demo.prisma, cast.ben, entry) }
    await demo.prisma.activity.delete({ where })
    await move(cast.ben, sheet, 'SUBMITTED')
    await move(cast.ada, sheet, 'VERIFIED')
    await expect(demo.prisma.activity.restore({ where })).rejects.toThrow('verified')
  })

  test('a verified sheet keeps its balances, and the next goes on from them', async () => {
    const { prisma } = demo
    const monday = new Date('2024-04-29')
    async function verify(week: Date, ...entries: [days: number, kind: Entry['kind'], minutes: number][]) {
      for (const [days, kind, minutes] of entries) {
        const taskId = kind === 'WORK' ? cast.tasks.search : null
        await logTime(prisma, cast.cleo, { kind, taskId, day: addDays(week, days), minutes, note: '', tags: [] })
      }
      const { id } = await prisma.timesheet.findFirstOrThrow({ where: { userId: cast.cleo, week } })
      await move(cast.cleo, id, 'SUBMITTED')
      return move(cast.ada, id, 'VERIFIED')
    }
    await prisma.holiday.create({ data: { day: addDays(monday, 2), name: 'May Day' } })
    // She owes four hours from Monday to Thursday. Vacation on the holiday counts for nothing.
    const first = await verify(monday, [0, 'SICK', 480], [1, 'VACATION', 120], [2, 'VACATION', 240], [5, 'WORK', 420])
    expect(first).toMatchObject({
      target: 720,
      overtime: 60,
      overtimeBalance: 60,
      vacationTaken: 0.5,
      vacationLeft: 19.5,
    })
    await prisma.holiday.deleteMany({ where: { name: 'May Day' } })
    const second = await verify(addDays(monday, 7), [0, 'VACATION', 240], [1, 'WORK', 600])
    expect(second).toMatchObject({ target: 960, overtime: -120, overtimeBalance: -60, vacationLeft: 18.5 })
    expect(await prisma.timesheet.findUnique({ where: { id: first.id } })).toEqual(first)
  })

  test('work needs a task, and an absence has none', async () => {
    await expect(logged({ taskId: null })).rejects.toThrow('is needed for work')
    await expect(logged({ kind: 'SICK' })).rejects.toThrow('must be empty for an absence')
  })

  test('a finished project and its sub-projects take no hours: new, raised or moved there', async () => {
    const { prisma } = demo
    const [taskId, otherId] = [randomUUID(), randomUUID()]
    const subProjects = { create: { name: 'Part', tasks: { create: { id: taskId, name: 'Rest' } } } }
    const { id } = await prisma.project.create({ data: { name: 'Over', subProjects } })
    await prisma.task.create({ data: { id: otherId, name: 'Other', projectId: cast.website } })
    const [old, other] = [await logged({ taskId }), await logged({ taskId: otherId })]
    await prisma.project.transition({ where: { id }, to: 'FINISHED' })
    for (const write of [
      () => logged({ taskId }),
      () => prisma.activity.updateMany({ where: { id: old.id }, data: { minutes: 90 } }),
      () => prisma.task.update({ where: { id: taskId }, data: { activities: { connect: { id: other.id } } } }),
      () => prisma.task.update({ where: { id: otherId }, data: { projectId: id } }),
    ])
      await expect(write(), String(write)).rejects.toThrow('project is finished')
    await prisma.task.delete({ where: { id: taskId } })
    expect(await prisma.task.restoreMany({ where: { id: taskId } })).toMatchObject({ byModel: { activity: 1 } })
  })

  test("sub-projects have one level, and their parent's client or none", async () => {
    const { project } = demo.prisma
    const create = (name: string, parentId?: string) => project.create({ data: { name, parentId } })
    const [top, other] = [await create('Top'), await create('Other')]
    const sub = await create('Sub', top.id)
    for (const write of [
      () => create('Deeper', sub.id),
      () => project.update({ where: { id: top.id }, data: { parentId: other.id } }),
      () => project.update({ where: { id: other.id }, data: { parentId: other.id } }),
    ])
      await expect(write(), String(write)).rejects.toThrow('cannot have sub-projects')
    await expect(create('Stray', cast.website)).rejects.toThrow('client of its parent')
    await expect(project.update({ where: { id: top.id }, data: { clientId: cast.acme } })).rejects.toThrow(
      'client of its parent',
    )
    expect(
      await project.updateMany({ where: { id: { in: [top.id, sub.id] } }, data: { clientId: cast.acme } }),
    ).toEqual({ count: 2 })
  })

  test('a saved report keeps its figures', async () => {
    const { id, entry } = await logged()
    const report = await demo.prisma.report.create({ data: { firstDay: entry.day, lastDay: entry.day, lines: [] } })
    await demo.prisma.activity.delete({ where: { id } })
    await expect(demo.prisma.report.updateMany({ data: { lines: [] } })).rejects.toThrow('stays as it is')
    const { lines } = await demo.prisma.report.findUniqueOrThrow({ where: { id: report.id } })
    expect(lines).toEqual([{ project: 'Acme Rockets / Website', minutes: 60 }])
  })

  test('a verification that is rolled back locks nothing and sends no mail', async () => {
    const { id, sheet } = await logged()
    await move(cast.ben, sheet, 'SUBMITTED')
    const waiting = await demo.relay.counts()
    const undone = demo.prisma.$transaction(async (tx) => {
      await tx.$withContext({ actor: cast.ada }, () =>
        tx.timesheet.transition({ where: { id: sheet }, to: 'VERIFIED' }),
      )
      throw new Error(`Locked: ${await tx.activity.count({ where: { id, lockedAt: { not: null } } })}`)
    })
    await expect(undone).rejects.toThrow('Locked: 1')
    expect(await read(id)).toMatchObject({ lockedAt: null, timesheet: { status: 'SUBMITTED' } })
    expect(await demo.relay.counts()).toEqual(waiting)
  })

  test('only its owner submits a sheet, and only a lead of their own team verifies it', async () => {
    const { sheet } = await logged()
    await expect(move(cast.ada, sheet, 'SUBMITTED')).rejects.toThrow('Only its owner')
    await move(cast.ben, sheet, 'SUBMITTED')
    await expect(move(cast.cleo, sheet, 'VERIFIED')).rejects.toThrow('Only a lead')
  })

  test('a sheet whose hours are all deleted cannot be submitted', async () => {
    const { id, sheet } = await logged()
    await demo.prisma.activity.delete({ where: { id } })
    await expect(move(cast.ben, sheet, 'SUBMITTED')).rejects.toThrow('It has no hours.')
  })

  test('an edit to a day of another week moves the activity to that timesheet', async () => {
    const [{ id, entry }, other] = [await logged(), await logged()]
    expect(await editActivity(demo.prisma, id, 1, { ...entry, day: other.entry.day })).toEqual(['day', 'timesheetId'])
    expect((await read(id)).timesheetId).toBe(other.sheet)
  })

  test('an activity cannot be dated outside the week of its timesheet', async () => {
    const { id, entry } = await logged()
    const write = demo.prisma.activity.update({ where: { id }, data: { day: addDays(entry.day, 7) } })
    await expect(write).rejects.toThrow("not in the timesheet's week")
  })

  test('a sheet that is sent back records its last submission', async () => {
    const { sheet } = await logged()
    const { submittedAt } = await move(cast.ben, sheet, 'SUBMITTED')
    await move(cast.ada, sheet, 'DRAFT')
    demo.clock.stopAt(addDays(submittedAt ?? expect.unreachable(), 1))
    onTestFinished(() => demo.clock.resume())
    expect((await move(cast.ben, sheet, 'SUBMITTED')).submittedAt).toEqual(demo.clock.now())
  })

  test('an edit that changes nothing leaves the version', async () => {
    const { id, entry } = await logged()
    expect(await editActivity(demo.prisma, id, 1, entry)).toEqual([])
    expect((await read(id)).version).toBe(1)
  })

  test('an edit of the tags alone moves the version, and so makes other forms stale', async () => {
    const { id, entry } = await logged()
    await editActivity(demo.prisma, id, 1, { ...entry, tags: ['code'] })
    await expect(editActivity(demo.prisma, id, 1, { ...entry, tags: [] })).rejects.toMatchObject({ code: 'STALE_ROW' })
    expect(await read(id)).toMatchObject({ version: 2, tags: [{ name: 'code' }] })
  })

  test('bad values are all named, and leave no timesheet behind', async () => {
    const entry = {
      taskId: cast.tasks.design,
      day: new Date('2001-01-01'),
      minutes: 0,
      note: 'x'.repeat(501),
      tags: [],
    }
    await expect(logTime(demo.prisma, cast.ben, entry)).rejects.toMatchObject({
      code: 'VALIDATION_FAILED',
      meta: { issues: [{ field: 'minutes' }, { field: 'note' }] },
    })
    expect(await demo.plain.timesheet.count({ where: { week: entry.day } })).toBe(0)
  })

  test('using a deleted tag restores it', async () => {
    const { entry } = await logged({ tags: ['passing'] })
    const tag = await demo.prisma.tag.delete({ where: { name: 'passing' } })
    expect((await read(await logTime(demo.prisma, cast.ben, entry))).tags).toMatchObject([
      { id: tag.id, deletedAt: null },
    ])
  })

  test("a deleted user's address is free for a new one", async () => {
    const data = { name: 'Dev', email: 'dev@example.com' }
    await demo.prisma.user.delete({ where: { id: (await demo.prisma.user.create({ data })).id } })
    await expect(demo.prisma.user.create({ data })).resolves.toMatchObject(data)
  })

  test('being seen is no change to a user', async () => {
    const where = { id: cast.cleo }
    const { updatedAt } = await demo.prisma.user.update({ where, data: { lastSeenAt: new Date() } })
    expect(updatedAt).toEqual(addDays(cast.monday, 0, 8))
  })
})
