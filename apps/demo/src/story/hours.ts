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
      say(`${isoDay(row.day)}  ${duration(row.minutes)}  ${row.task.name}: ${row.note}${tags}`)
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

export const verifying: Chapter = {
  title: 'His timesheet is verified',
  async play({ prisma, say, as, at, mail, ada, ben, monday }) {
    const where = { userId_week: { userId: ben, week: monday } }
    const verify = (actor: string) => as(actor, () => prisma.timesheet.transition({ where, to: 'VERIFIED' }))

    at(4, 16)
    say(`Too early: ${await refusalOf(verify(ada))}`)
    await as(ben, () => prisma.timesheet.transition({ where, to: 'SUBMITTED' }))
    say(`Ben submits it, and tries to verify it: ${await refusalOf(verify(ben))}`)
    at(4, 17)
    await verify(ada)

    const { id, status } = await prisma.timesheet.findUniqueOrThrow({ where })
    const locked = await prisma.activity.count({ where: { timesheetId: id, lockedAt: { not: null } } })
    say(`Ada leads his team, and verifies it. It is ${status}, and its handler has locked ${locked} activities.`)
    for (const text of mail) say(`Mail after the commit: ${text}`)
    const padding = prisma.activity.updateMany({ where: { timesheetId: id }, data: { minutes: { increment: 60 } } })
    say(`A late edit: ${await refusalOf(as(ben, () => padding))}`)
  },
}
