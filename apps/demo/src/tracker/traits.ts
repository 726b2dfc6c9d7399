// The traits that the handlers build on.

import { archive } from '@prisma-traits/archive'
import { dirty } from '@prisma-traits/dirty'
import type { Handlers } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import type { PlainClient } from '../client.ts'
import { mayMove, mayReview } from './guards.ts'
import { ProjectStatus, ReportStatus, TaskState, TimesheetStatus, Urgency } from './states.ts'

export interface Settings {
  readonly url: string
  readonly archiveUrl: string
  readonly now: () => Date
}

type Base = ReturnType<typeof withoutHandlers>

/** The handlers of one model. */
export type Rules<Model extends keyof Models> = NonNullable<Models[Model]>
type Models = NonNullable<Handlers<Base>['models']>

/** The client or a handler's transaction, for reading. */
export type Reader = {
  [M in 'user' | 'holiday' | 'project' | 'activity' | 'timesheet']: Pick<Base[M], 'findMany' | 'findUniqueOrThrow'>
}

export function withoutHandlers(plain: PlainClient, { url, archiveUrl, now }: Settings) {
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
    .$extends(softDelete({ models: { user: { free: ['email'] }, holiday: { onClash: 'restore' } } }))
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
          report: {
            field: 'status',
            choices: ReportStatus,
            initial: 'SAVED',
            transitions: { SAVED: ['REVIEWED'] },
            guards: { REVIEWED: ({ row, context, tx }) => mayReview(tx, row.createdBy, context.actor) },
            stamps: { REVIEWED: 'reviewedAt' },
          },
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
}
