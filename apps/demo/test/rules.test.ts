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
  async function logged() {
    const day = addDays(cast.monday, -7 * ++weeks)
    const entry: Entry = { taskId: cast.tasks.design, day, minutes: 60, note: 'Work', tags: ['design'] }
    const id = await logTime(demo.prisma, cast.ben, entry)
    return { id, entry, sheet: (await read(id)).timesheetId }
  }

  async function verified() {
    const made = await logged()
    await move(cast.ben, made.sheet, 'SUBMITTED')
    await move(cast.ada, made.sheet, 'VERIFIED')
    return made
  }

  test('a verified week takes no more hours, logged or moved there', async () => {
    const [{ entry }, other] = [await verified(), await logged()]
    await expect(logTime(demo.prisma, cast.ben, entry)).rejects.toThrow('takes no more hours')
    await expect(editActivity(demo.prisma, other.id, 1, entry)).rejects.toThrow('takes no more hours')
  })

  test('a locked activity cannot be retagged, unlocked or deleted by itself', async () => {
    const { id, entry } = await verified()
    const before = await read(id)
    await expect(editActivity(demo.prisma, id, 1, { ...entry, tags: [] })).rejects.toThrow('is locked')
    await expect(demo.prisma.activity.update({ where: { id }, data: { lockedAt: null } })).rejects.toThrow('is locked')
    await expect(demo.prisma.activity.delete({ where: { id } })).rejects.toThrow('cannot be deleted')
    expect(await read(id)).toEqual(before)
  })

  test('a verification that is rolled back locks nothing and sends no mail', async () => {
    const { id, sheet } = await logged()
    await move(cast.ben, sheet, 'SUBMITTED')
    const sent = demo.mail.length
    const undone = demo.prisma.$transaction(async (tx) => {
      await tx.$withContext({ actor: cast.ada }, () =>
        tx.timesheet.transition({ where: { id: sheet }, to: 'VERIFIED' }),
      )
      throw new Error(`Locked: ${await tx.activity.count({ where: { id, lockedAt: { not: null } } })}`)
    })
    await expect(undone).rejects.toThrow('Locked: 1')
    expect(await read(id)).toMatchObject({ lockedAt: null, timesheet: { status: 'SUBMITTED' } })
    expect(demo.mail).toHaveLength(sent)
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
    const { entry } = await logged()
    const tag = await demo.prisma.tag.delete({ where: { name: 'design' } })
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
