import { logTime } from '../tracker/activities.ts'
import { addDays, duration, isoDay } from '../tracker/calendar.ts'
import { type Chapter, refusalOf } from './scene.ts'

export const logging: Chapter = {
  title: 'Ben logs his hours',
  async play({ prisma, say, as, at, ben, monday, tasks }) {
    at(2, 17)
    const entries = [
      { taskId: tasks.design, day: monday, minutes: 180, note: 'Home page sketches', tags: ['design'] },
      {
        taskId: tasks.checkout,
        day: addDays(monday, 1),
        minutes: 300,
        note: 'Card payments',
        tags: ['code', 'billable'],
      },
      { taskId: tasks.search, day: addDays(monday, 2), minutes: 90, note: 'Review with Cleo', tags: [] },
    ]
    for (const entry of entries) await as(ben, () => logTime(prisma, ben, entry))

    const include = { task: true, tags: { orderBy: { name: 'asc' } } } as const
    for (const row of await prisma.activity.findMany({ where: { createdBy: ben }, include, orderBy: { day: 'asc' } })) {
      const tags = row.tags.map(({ name }) => ` #${name}`).join('')
      say(`${isoDay(row.day)}  ${duration(row.minutes)}  ${row.task?.name}: ${row.note}${tags}`)
    }
  },
}

export const editing: Chapter = {
  title: 'He corrects an entry, while Ada has it open too',
  async play({ prisma, say, as, at, ada, ben, tasks }) {
    at(3, 9)
    const stored = await prisma.activity.findFirstOrThrow({ where: { taskId: tasks.design } })
    const [his, hers] = [prisma.activity.track(stored), prisma.activity.track(stored)]

    his.minutes = 210
    await as(ben, () => his.$save())
    const { from, to } = his.$savedChanges.minutes ?? {}
    say(`Ben saves minutes ${from} -> ${to}. The row is at version ${his.version}.`)

    at(3, 10)
    hers.note = 'Home page sketches, two rounds'
    say(`Ada's copy is refused: ${await refusalOf(as(ada, () => hers.$save()))}`)
    const { note } = hers
    await hers.$refresh()
    await as(ada, () => hers.$change({ note }).$save())

    const include = { timesheet: { include: { updatedBy: true } } }
    const row = await prisma.activity.findUniqueOrThrow({ where: { id: stored.id }, include })
    say(`She refreshes and saves. Both edits stand: ${duration(row.minutes)}, "${row.note}".`)
    say(`That touched the timesheet, which was last changed by ${row.timesheet.updatedBy?.name}.`)
  },
}

export const reverting: Chapter = {
  title: 'He mistypes another, and takes that back',
  async play({ prisma, say, as, at, ben, tasks }) {
    const where = await prisma.activity.findFirstOrThrow({ where: { taskId: tasks.checkout }, select: { id: true } })
    at(3, 11)
    await as(ben, () => prisma.activity.update({ where, data: { minutes: 30 } }))
    const [mistake, first] = await prisma.activity.history({ where })
    if (!mistake || !first) throw new Error('The story expected two entries.')
    const then = await prisma.activity.asOf({ where, at: first, select: { minutes: true } })
    say(`It says ${mistake.changes.minutes?.to} minutes. On ${isoDay(first.at)} it said ${then?.minutes}.`)
    at(3, 12)
    const { minutes, version } = await as(ben, () => prisma.activity.revert({ where, to: first }))
    say(`He reverts it, which is a write like any other: ${duration(minutes)}, at version ${version}.`)
  },
}
