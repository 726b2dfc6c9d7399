import { duration } from '../tracker/calendar.ts'
import { type Chapter, refusalOf } from './scene.ts'

export const verifying: Chapter = {
  title: "Cleo's timesheet is verified",
  async play({ prisma, say, as, at, relay, mail, ada, cleo, monday }) {
    const where = { userId_week: { userId: cleo, week: monday } }
    const verify = (actor: string) => as(actor, () => prisma.timesheet.transition({ where, to: 'VERIFIED' }))

    at(4, 16)
    say(`Too early: ${await refusalOf(verify(ada))}`)
    await as(cleo, () => prisma.timesheet.transition({ where, to: 'SUBMITTED' }))
    const moves = await as(cleo, () => prisma.timesheet.allowedTransitions({ where }))
    say(
      `She submits it, and asks what she may do next. ${moves.map(({ to, reason }) => `${to}: ${reason ?? 'Yes.'}`).join(' ')}`,
    )
    at(4, 17)
    const { id, target, overtime, vacationLeft } = await verify(ada)

    const locked = await prisma.activity.count({ where: { timesheetId: id, lockedAt: { not: null } } })
    say(`Ada leads her team, and verifies it. Its handler has locked ${locked} activities.`)
    say(
      `Frozen: ${duration(target ?? 0)} owed in a week with a holiday, ${duration(overtime ?? 0)} over, ${vacationLeft} days of vacation left.`,
    )
    say(`Mail waiting in the outbox: ${(await relay.counts()).pending}.`)
    await relay.runOnce()
    for (const text of mail.values()) say(`The relay sends it. ${text}`)
  },
}

export const tampering: Chapter = {
  title: 'Nothing changes it any more',
  async play({ prisma, databases, say, cleo, tasks }) {
    const where = await prisma.activity.findFirstOrThrow({
      where: { createdBy: cleo, taskId: tasks.search },
      select: { id: true },
    })
    say(`A late edit: ${await refusalOf(prisma.activity.updateMany({ where, data: { minutes: { increment: 60 } } }))}`)
    say(`Taking its tags off: ${await refusalOf(prisma.activity.update({ where, data: { tags: { set: [] } } }))}`)
    say(`Deleting its task: ${await refusalOf(prisma.task.delete({ where: { id: tasks.search } }))}`)
    const sql = `UPDATE ${databases.provider === 'mysql' ? 'Timesheet' : '"Timesheet"'} SET status = 'DRAFT'`
    say(`Raw SQL that makes it a draft again: ${await refusalOf(prisma.$executeRawUnsafe(sql))}`)
  },
}
