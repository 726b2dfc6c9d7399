import { archive } from '@prisma-traits/archive'
import { dirty } from '@prisma-traits/dirty'
import { auditTrail, dispatcher, inherit } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import type { PlainClient } from '../client.ts'
import { isoDay, weekOf } from './calendar.ts'
import { email, minutes, name, note, tagName } from './fields.ts'
import { Refusal } from './refusal.ts'
import { ProjectStatus, TaskState, TimesheetStatus, Urgency } from './states.ts'
import { mayMove } from './timesheet-guard.ts'

interface Settings {
  readonly url: string
  readonly archiveUrl: string
  readonly now: () => Date
  readonly sendMail: (text: string) => unknown
}

/** Columns that the history leaves out. */
const BOOKKEEPING = [
  'id',
  'createdAt',
  'createdBy',
  'updatedAt',
  'updatedBy',
  'updatedById',
  'version',
  'priorities',
  'deletedAt',
  'deletedBy',
  'deletedReason',
  'statusBefore',
  'lastSeenAt',
]

export type Tracker = ReturnType<typeof withTraits>

/** The time tracker's rules. They hold for the story, the pages and the REST API alike. */
export function withTraits(plain: PlainClient, { url, archiveUrl, now, sendMail }: Settings) {
  return plain
    .$extends(
      timestamps({
        now,
        models: {
          user: { ignore: ['lastSeenAt'] },
          client: { version: 'version', ignoreEqual: true },
          activity: { version: 'version', ignore: ['lockedAt'], touch: ['timesheet'] },
          timesheet: { version: 'version' },
        },
      }),
    )
    .$extends(softDelete({ models: { user: { free: ['email'] } } }))
    .$extends(
      status({
        models: {
          timesheet: {
            field: 'status',
            choices: TimesheetStatus,
            initial: 'DRAFT',
            transitions: { DRAFT: ['SUBMITTED'], SUBMITTED: ['DRAFT', 'VERIFIED'], VERIFIED: [] },
            guards: {
              '*': ({ previous, row, context, tx }) => !previous || mayMove(tx, previous, row.status, context.actor),
            },
            stamps: { SUBMITTED: { field: 'submittedAt', when: 'last' }, VERIFIED: 'verifiedAt' },
          },
          project: {
            field: 'status',
            choices: ProjectStatus,
            transitions: { ACTIVE: ['ON_HOLD', 'FINISHED'], ON_HOLD: ['ACTIVE'], FINISHED: ['ACTIVE'] },
            deleted: { state: 'REMOVED', remember: 'statusBefore' },
          },
          task: [
            {
              field: 'state',
              choices: TaskState,
              initial: ['open', 'started'],
              transitions: { open: ['started'], started: ['done'], done: ['started'], '*': ['cancelled'] },
              stamps: { started: 'startedAt' },
            },
            { field: 'urgency', choices: Urgency },
          ],
        },
      }),
    )
    .$extends(
      dirty({
        models: {
          activity: { version: 'version' },
          // People write at the default priority, and the CRM import below it.
          client: { version: 'version', priorities: { field: 'priorities', default: 10 } },
        },
      }),
    )
    .$extends(archive({ source: url, target: archiveUrl }))
    .$extends(
      dispatcher({
        models: {
          user: (on) => [on.clean({ name, email })],
          client: (on) => [on.clean({ name, email: email.nullable(), city: name.nullable() })],
          project: (on) => [on.clean({ name }), inherit(on, { field: 'rate', from: 'parent', flag: 'inheritsRate' })],
          task: (on) => [on.clean({ name })],
          tag: (on) => [on.clean({ name: tagName })],
          activity: (on) => [
            on.clean({ minutes, note }),
            on.saved(
              async ({ previous, row, changes, tx }) => {
                if (previous?.lockedAt) throw new Refusal('This activity is locked, since its timesheet is verified.')
                if (previous && !changes.day && !changes.timesheetId) return
                const sheet = await tx.timesheet.findFirst({ where: { id: row.timesheetId } })
                if (!sheet || !row.day) return
                if (sheet.status === 'VERIFIED') throw new Refusal('That week is verified, and takes no more hours.')
                if (isoDay(weekOf(row.day)) !== isoDay(sheet.week))
                  throw new Refusal("That day is not in the timesheet's week.")
              },
              { phase: 'before' },
            ),
            on.softDeleted(
              async ({ row, tx }) => {
                if (!row.lockedAt) return
                // After the write, a cascade shows by the task being gone too.
                const isAlone = await tx.task.count({ where: { id: row.taskId } })
                if (isAlone) throw new Refusal('A locked activity cannot be deleted by itself.')
              },
              { phase: 'after' },
            ),
          ],
          timesheet: (on) => [
            // In the transaction, so no one sees a verified sheet with open activities. Those in the trash are locked too.
            on.state(
              'status',
              'VERIFIED',
              ({ row, tx }) =>
                tx.activity
                  .withDeleted()
                  .updateMany({ where: { timesheetId: row.id }, data: { lockedAt: row.verifiedAt } }),
              { phase: 'after' },
            ),
            // After the commit, since mail cannot be rolled back.
            on.state('status', 'VERIFIED', async ({ row }) => {
              const owner = await plain.user.findUniqueOrThrow({ where: { id: row.userId } })
              await sendMail(`To ${owner.email}: your week of ${isoDay(row.week)} is verified.`)
            }),
          ],
        },
        all: (on) => [auditTrail(on, { into: 'auditLog', ignore: BOOKKEEPING })],
      }),
    )
}
