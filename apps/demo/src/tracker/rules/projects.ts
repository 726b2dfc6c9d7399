import { inherit } from '@prisma-traits/dispatcher'
import { name } from '../fields.ts'
import { Refusal } from '../refusal.ts'
import type { Rules } from '../traits.ts'

/** Matches the projects that are finished, or whose parent is. */
export const FINISHED = { OR: [{ status: 'FINISHED' as const }, { parent: { status: 'FINISHED' as const } }] }

export const project: Rules<'project'> = (on) => [
  on.clean({ name }),
  inherit(on, { field: 'rate', from: 'parent', flag: 'inheritsRate' }),
  on.match(
    { actions: ['created', 'updated'], fields: ['parentId', 'clientId'] },
    async ({ row, tx }) => {
      // Those in the trash count, since they can come back.
      const all = tx.project.withDeleted()
      const subProjects = await all.findMany({ where: { parentId: row.id } })
      const parent = row.parentId ? await all.findUnique({ where: { id: row.parentId } }) : null
      if (parent && (parent.parentId || subProjects.length > 0))
        throw new Refusal('A sub-project cannot have sub-projects of its own.')
      if ([...subProjects, parent ?? row].some(({ clientId }) => clientId !== row.clientId))
        throw new Refusal('A sub-project has the client of its parent.')
    },
    { phase: 'after' },
  ),
]

export const task: Rules<'task'> = (on) => [
  on.clean({ name }),
  on.changed(
    'projectId',
    async ({ row, tx }) => {
      if (await tx.task.count({ where: { id: row.id, project: FINISHED, activities: { some: {} } } }))
        throw new Refusal('That project is finished, and takes no more hours.')
    },
    { phase: 'after' },
  ),
]
