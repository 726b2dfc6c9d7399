import { balancesOf } from '../balances.ts'
import { duration, isoDay } from '../calendar.ts'
import { Refusal } from '../refusal.ts'
import type { Reader, Rules } from '../traits.ts'

/** The id is the same for each delivery of one mail, which may come twice after a crash. */
export type SendMail = (id: string, text: string) => unknown

export const timesheet =
  (db: Reader, sendMail: SendMail): Rules<'timesheet'> =>
  (on) => [
    // Each write of an activity touches its sheet, so this also stops one that races with the verification.
    on.match(
      { actions: ['updated', 'softDeleted', 'deleted'], test: ({ previous }) => previous.status === 'VERIFIED' },
      () => Promise.reject(new Refusal('That timesheet is verified, and cannot be changed.')),
      { phase: 'before' },
    ),
    on.state(
      'status',
      'VERIFIED',
      async ({ previous, data, tx }) => previous && Object.assign(data, await balancesOf(tx, previous)),
      { phase: 'before' },
    ),
    // In the transaction, so no one sees a verified sheet with open activities. Those in the trash are locked too.
    on.state(
      'status',
      'VERIFIED',
      ({ row, tx }) =>
        tx.activity.withDeleted().updateMany({ where: { timesheetId: row.id }, data: { lockedAt: row.verifiedAt } }),
      { phase: 'after' },
    ),
    // Mail cannot be rolled back, and must not be lost. So the event is stored with the write, for the relay.
    on.state(
      'status',
      'VERIFIED',
      async ({ id, row }) => {
        const { email } = await db.user.findUniqueOrThrow({ where: { id: row.userId } })
        const balance = `Your overtime stands at ${duration(row.overtimeBalance ?? 0)}.`
        await sendMail(id, `To ${email}: your week of ${isoDay(row.week)} is verified. ${balance}`)
      },
      { name: 'mailVerified', durable: true },
    ),
  ]
