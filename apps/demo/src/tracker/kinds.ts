import { duration, isoDay } from './calendar.ts'
import type { Tracker } from './tracker.ts'

/** The models that a person can delete, restore and archive, parents first. */
export const KINDS = ['client', 'project', 'task', 'activity'] as const
export type Kind = (typeof KINDS)[number]

export const kindNamed = (name: string): Kind | undefined => KINDS.find((kind) => kind === name)

type Named = { name: string } | { day: Date; minutes: number; note: string }

const labelOf = (row: Named): string =>
  'name' in row ? row.name : row.note || `${duration(row.minutes)} on ${isoDay(row.day)}`

export interface Removed {
  readonly kind: Kind
  readonly id: string
  readonly label: string
  readonly deletedAt: Date | null
  readonly deletedBy: string | null
  readonly deletedReason: string | null
}

type RemovedRow = Named & Omit<Removed, 'kind' | 'label'>

function latestFirst(rows: Record<Kind, RemovedRow[]>): Removed[] {
  return KINDS.flatMap((kind) => rows[kind].map((row) => ({ ...row, kind, label: labelOf(row) }))).sort(
    (a, b) => Number(b.deletedAt) - Number(a.deletedAt),
  )
}

/** The deleted rows whose parents are live. The others come back with their parent. */
export async function inTrash(prisma: Tracker): Promise<Removed[]> {
  const live = { deletedAt: null }
  return latestFirst({
    client: await prisma.client.onlyDeleted().findMany(),
    project: await prisma.project.onlyDeleted().findMany({
      where: {
        AND: [{ OR: [{ clientId: null }, { client: live }] }, { OR: [{ parentId: null }, { parent: live }] }],
      },
    }),
    task: await prisma.task.onlyDeleted().findMany({ where: { project: live } }),
    activity: await prisma.activity.onlyDeleted().findMany({ where: { OR: [{ taskId: null }, { task: live }] } }),
  })
}

/** The archived rows whose parents are not archived too. */
export async function inArchive(prisma: Tracker): Promise<Removed[]> {
  const clients = await prisma.client.findArchived()
  const projects = await prisma.project.findArchived()
  const tasks = await prisma.task.findArchived()
  const activities = await prisma.activity.findArchived()
  const ids = new Set<string | null>([...clients, ...projects, ...tasks].map(({ id }) => id))
  return latestFirst({
    client: clients,
    project: projects.filter(({ clientId, parentId }) => !ids.has(clientId) && !ids.has(parentId)),
    task: tasks.filter(({ projectId }) => !ids.has(projectId)),
    activity: activities.filter(({ taskId }) => !ids.has(taskId)),
  })
}

/** What to call the rows with these ids, live or deleted. */
export async function labelsOf(prisma: Tracker, ids: string[]): Promise<Map<string, string>> {
  const all = prisma.$withDeleted()
  const where = { id: { in: ids } }
  const named = [
    ...(await all.user.findMany({ where })),
    ...(await all.team.findMany({ where })),
    ...(await all.tag.findMany({ where })),
    ...(await all.workModel.findMany({ where })),
    ...(await all.holiday.findMany({ where })),
    ...(await all.client.findMany({ where })),
    ...(await all.project.findMany({ where })),
    ...(await all.task.findMany({ where })),
    ...(await all.activity.findMany({ where })),
  ]
  const sheets = await all.timesheet.findMany({ where, include: { user: true } })
  const reports = await all.report.findMany({ where })
  return new Map([
    ...reports.map(({ id, firstDay, lastDay }) => [id, `${isoDay(firstDay)} to ${isoDay(lastDay)}`] as const),
    ...named.map((row) => [row.id, labelOf(row)] as const),
    ...sheets.map(({ id, user, week }) => [id, `${user.name}, week of ${isoDay(week)}`] as const),
  ])
}
