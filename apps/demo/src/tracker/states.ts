import { choices } from '@prisma-traits/status'

export const TimesheetStatus = choices({ DRAFT: 'Draft', SUBMITTED: 'Submitted', VERIFIED: 'Verified' })

export const ProjectStatus = choices({ ACTIVE: 'Active', ON_HOLD: 'On hold', FINISHED: 'Finished', REMOVED: 'Removed' })

export const TaskState = choices({ open: 'Open', started: 'Started', done: 'Done', cancelled: 'Cancelled' })

export const Urgency = choices({ low: 'Can wait', normal: 'Normal', high: 'Urgent' }, { numberFrom: 1 })

export const ActivityKind = choices({ WORK: 'Work', VACATION: 'Vacation', SICK: 'Sick' })

export const ReportStatus = choices({ SAVED: 'Saved', REVIEWED: 'Reviewed' })

export type SheetStatus = (typeof TimesheetStatus.options)[number]['value']
