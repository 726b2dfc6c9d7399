import { choices } from '@prisma-traits/status'

export const TimesheetStatus = choices({ DRAFT: 'Draft', SUBMITTED: 'Submitted', VERIFIED: 'Verified' })

export const ProjectStatus = choices({ ACTIVE: 'Active', ON_HOLD: 'On hold', FINISHED: 'Finished', REMOVED: 'Removed' })

export const TaskState = choices({ open: 'Open', started: 'Started', done: 'Done', cancelled: 'Cancelled' })

export const Urgency = choices({
  low: { value: 1, label: 'Can wait' },
  normal: { value: 2, label: 'Normal' },
  high: { value: 3, label: 'Urgent' },
})

export type SheetStatus = (typeof TimesheetStatus.options)[number]['value']
