import { weekOf } from './calendar.ts'
import type { ActivityKind } from './states.ts'
import type { Tracker } from './tracker.ts'

type Tx = Pick<Tracker, 'activity' | 'tag' | 'task' | 'timesheet'>

export interface Entry {
  readonly kind?: (typeof ActivityKind.options)[number]['value']
  readonly taskId: string | null
  readonly day: Date
  readonly minutes: number
  readonly note: string
  readonly tags: readonly string[]
}

async function timesheetFor(tx: Tx, userId: string, day: Date): Promise<string> {
  const key = { userId, week: weekOf(day) }
  return (await tx.timesheet.findOrRestore({ where: { userId_week: key }, create: key })).id
}

async function setTags(tx: Tx, id: string, names: readonly string[]): Promise<void> {
  const tags = []
  for (const name of names)
    tags.push(await tx.tag.findOrRestore({ where: { name }, create: { name }, select: { id: true } }))
  await tx.activity.update({ where: { id }, data: { tags: { set: tags } } })
}

/** Puts the entry on the person's timesheet for that week, and starts its task. Returns the activity's id. */
export function logTime(prisma: Tracker, userId: string, { tags, ...values }: Entry): Promise<string> {
  return prisma.$transaction(async (tx) => {
    const timesheetId = await timesheetFor(tx, userId, values.day)
    const { id } = await tx.activity.track({ ...values, timesheetId }, { isNew: true }).$save()
    if (tags.length > 0) await setTags(tx, id, tags)
    if (values.taskId)
      await tx.task.inStatus('open').updateMany({ where: { id: values.taskId }, data: { state: 'started' } })
    return id
  })
}

/**
 * Writes what differs, and returns the names of those columns. Throws `STALE_ROW` if the activity has changed since
 * the form was drawn with `version`.
 */
export function editActivity(
  prisma: Tracker,
  id: string,
  version: number,
  { tags, ...values }: Entry,
): Promise<string[]> {
  return prisma.$transaction(async (tx) => {
    const include = { tags: true, timesheet: true }
    const activity = tx.activity.track(await tx.activity.findUniqueOrThrow({ where: { id }, include }))
    activity.$change(values)
    if (activity.$isDirty('day')) activity.timesheetId = await timesheetFor(tx, activity.timesheet.userId, values.day)

    const changed = Object.keys(activity.$changes)
    const retagged = tags.length !== activity.tags.length || activity.tags.some(({ name }) => !tags.includes(name))
    if (changed.length === 0 && !retagged) return []
    // Tags are links and no column, so a forced write has them check and move the version too.
    if (retagged) activity.$markDirty('note')
    await activity.$change({ version }).$save()
    if (retagged) await setTags(tx, id, tags)
    return retagged ? [...changed, 'tags'] : changed
  })
}
