import { createSoftDeleteExtension } from '@candoimage/prisma-extension-soft-delete'
import { dirty } from '@prisma-traits/dirty'
import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { type Fixture, openFixture, type Provider } from '@prisma-traits/testing/database'
import { timestamps } from '@prisma-traits/timestamps'
import type { PrismaClient } from '../../generated/postgresql/client/client.ts'

export type Db = Fixture<PrismaClient>
export type Models = Pick<PrismaClient, 'client' | 'project' | 'task'>

export const stamps = (now = new Date()): { createdAt: Date; updatedAt: Date } => ({ createdAt: now, updatedAt: now })

export function open(provider: Provider, recordStatements = false): Promise<Db> {
  return openFixture(new URL('../../generated', import.meta.url), provider, { recordStatements })
}

/** All five traits. Status watches Project, and so does the dispatcher where it `listens`. */
export function withTraits(prisma: PrismaClient, listens = true): PrismaClient {
  return prisma
    .$extends(timestamps())
    .$extends(softDelete())
    .$extends(status({ models: { project: { field: 'stage', transitions: { OPEN: ['DONE'], DONE: ['OPEN'] } } } }))
    .$extends(dirty())
    .$extends(
      dispatcher(listens ? { models: { project: (on) => [on.changed('stage', () => {})] } } : {}),
    ) as unknown as PrismaClient
}

interface SafeDelete extends Models {
  readonly client: Models['client'] & { softDelete(args: object): Promise<unknown> }
}

export async function withSafeDelete({ prisma, provider }: Db): Promise<SafeDelete> {
  const { wrapPrismaClient } = await import(`../../generated/${provider}/safe-delete/index.ts`)
  return wrapPrismaClient(prisma)
}

export function withCandoimage({ prisma }: Db): Models {
  // It calls Promise.withResolvers, which came with Node 22.
  const promises = Promise as { withResolvers?: () => object }
  promises.withResolvers ??= () => {
    const parts: Record<string, unknown> = {}
    parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }))
    return parts
  }
  const defaultConfig = { field: 'deletedAt', createValue: (deleted: boolean) => (deleted ? new Date() : null) }
  const extension = createSoftDeleteExtension({ models: { Client: true, Project: true, Task: true }, defaultConfig })
  return prisma.$extends(extension) as unknown as Models
}

/** Stores one more client, with its projects and their tasks, and gives its id. */
export async function seed({ client, project, task }: Models, projects: number, tasksEach: number): Promise<number> {
  const { id: clientId } = await client.create({ data: { name: 'client' } })
  await project.createMany({ data: Array.from({ length: projects }, () => ({ name: 'project', clientId })) })
  const ids = await project.findMany({ where: { clientId }, select: { id: true } })
  const tasks = ids.flatMap(({ id }) => Array.from({ length: tasksEach }, () => ({ name: 'task', projectId: id })))
  for (let done = 0; done < tasks.length; done += 5000) await task.createMany({ data: tasks.slice(done, done + 5000) })
  return clientId
}
