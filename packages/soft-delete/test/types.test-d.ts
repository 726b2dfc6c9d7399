import { expectTypeOf } from 'vitest'
import type { PrismaClient, User } from '../generated/postgresql/client/client.ts'
import { type CascadeResult, type PurgeResult, softDelete } from '../src/index.ts'

declare const base: PrismaClient
const prisma = base.$extends(
  softDelete({ log: 'deletionLog', models: { user: { free: ['email'] }, legacy: { field: 'goneAt' }, tag: false } }),
)
const where = { id: 1 }

expectTypeOf(await prisma.user.restore({ where })).toEqualTypeOf<User>()
expectTypeOf(await prisma.user.restore({ where, select: { email: true } })).toEqualTypeOf<{ email: string }>()
expectTypeOf((await prisma.user.hardDelete({ where, include: { posts: true } })).posts).toBeArray()
expectTypeOf(await prisma.user.withDeleted().onlyDeleted().findMany()).toEqualTypeOf<User[]>()
expectTypeOf(await prisma.$withDeleted().user.findFirst()).toEqualTypeOf<User | null>()
expectTypeOf(await prisma.user.findOrRestore({ where })).toEqualTypeOf<User | null>()
expectTypeOf(await prisma.user.findOrRestore({ where, create: { email: 'a' } })).toEqualTypeOf<User>()
expectTypeOf(await prisma.$transaction([prisma.post.trash({ reason: 'spam' })])).toEqualTypeOf<[CascadeResult]>()
expectTypeOf(await prisma.$transaction((tx) => tx.post.restoreMany())).toEqualTypeOf<CascadeResult>()

expectTypeOf((await prisma.post.restoreMany({ skipBlocked: true })).skipped).toBeNumber()
expectTypeOf(await prisma.user.restore({ where, skipBlocked: true })).toEqualTypeOf<User>()
expectTypeOf(await prisma.user.restore({ where, skipBlocked: true, select: { id: true } })).toEqualTypeOf<{
  id: number
}>()
expectTypeOf(await prisma.post.purge({ olderThan: '30d', where })).toEqualTypeOf<PurgeResult>()
expectTypeOf(await prisma.user.includeDeleted('posts', 'posts.comments', '_count.likes').findMany()).toEqualTypeOf<
  User[]
>()
base.$extends(
  softDelete({ relations: 'cascade', models: { user: { onClash: 'restore', relations: { likes: 'delete' } } } }),
)

// @ts-expect-error no such relation
prisma.user.includeDeleted('psots')
// @ts-expect-error no such relation
base.$extends(softDelete({ models: { user: { relations: { psots: 'keep' } } } }))
// @ts-expect-error it needs an age
prisma.post.purge({ where })
// @ts-expect-error real deletes are asked for one relation at a time
base.$extends(softDelete({ relations: 'delete' }))

const found = await prisma.user.lookup({ where, select: { id: true } })
if (found.state !== 'missing') expectTypeOf(found.row).toEqualTypeOf<{ id: number }>()

// @ts-expect-error no such model
base.$extends(softDelete({ models: { psot: {} } }))
// @ts-expect-error a String is no marker
base.$extends(softDelete({ models: { post: { field: 'title' } } }))
// @ts-expect-error the where is not unique
prisma.post.restore({ where: { title: 'a' } })
// @ts-expect-error no such column
prisma.post.trash({ where: { titel: 'a' } })
