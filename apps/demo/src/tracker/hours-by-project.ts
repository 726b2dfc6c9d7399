import { z } from 'zod'
import type { Reader } from './traits.ts'

export const LINES = z.array(z.object({ project: z.string(), minutes: z.number() }))

export const clientName = (project: { client: { name: string } | null }): string => project.client?.name ?? 'Internal'

/** The work of a span of days, the largest project first. */
export async function hoursByProject(db: Reader, firstDay: Date, lastDay: Date): Promise<z.infer<typeof LINES>> {
  const activities = { where: { day: { gte: firstDay, lte: lastDay } }, select: { minutes: true } }
  const projects = await db.project.findMany({ include: { client: true, tasks: { select: { activities } } } })
  return projects
    .map((project) => ({
      project: `${clientName(project)} / ${project.name}`,
      minutes: project.tasks.flatMap((task) => task.activities).reduce((sum, { minutes }) => sum + minutes, 0),
    }))
    .filter(({ minutes }) => minutes > 0)
    .sort((a, b) => b.minutes - a.minutes || a.project.localeCompare(b.project))
}
