import { auditTrail, dispatcher } from '@prisma-traits/dispatcher'
import { history } from '@prisma-traits/dispatcher/history'
import { outbox } from '@prisma-traits/dispatcher/outbox'
import { triggers } from '@prisma-traits/triggers'
import type { PlainClient } from '../client.ts'
import { email, name } from './fields.ts'
import { activity, tag } from './rules/activities.ts'
import { project, task } from './rules/projects.ts'
import { report } from './rules/reports.ts'
import { type SendMail, timesheet } from './rules/timesheets.ts'
import { type Settings, withoutHandlers } from './traits.ts'

/** Columns that the history leaves out. */
const STAMPS = [
  'createdAt',
  'createdBy',
  'updatedAt',
  'updatedBy',
  'updatedById',
  'version',
  'priorities',
  'lastSeenAt',
]

export type Tracker = ReturnType<typeof withTraits>

/** The time tracker's rules. They hold for the story, the pages and the REST API alike. */
export function withTraits(plain: PlainClient, settings: Settings & { readonly sendMail: SendMail }) {
  const base = withoutHandlers(plain, settings)
  return base
    .$extends(
      dispatcher({
        outbox: outbox(),
        models: {
          user: (on) => [on.clean({ name, email })],
          client: (on) => [on.clean({ name, email: email.nullable(), city: name.nullable() })],
          holiday: (on) => [on.clean({ name })],
          project,
          task,
          activity,
          tag,
          timesheet: timesheet(base.$withDeleted(), settings.sendMail),
          report,
        },
        all: (on) => [auditTrail(on, { into: 'auditLog', ignore: STAMPS })],
      }),
    )
    .$extends(history({ from: 'auditLog' }))
    .$extends(triggers())
}
