import { expectTypeOf } from 'vitest'
import type { Post, PrismaClient } from '../generated/postgresql/client/client.ts'
import { dirty, type Tracked, type Unknown } from '../src/index.ts'

declare const base: PrismaClient

export const prisma = base.$extends(
  dirty({ models: { post: { version: 'version', priorities: { field: 'priorities', protect: ['title'] } } } }),
)

// @ts-expect-error no such model
base.$extends(dirty({ models: { psot: {} } }))
// @ts-expect-error not a counter
base.$extends(dirty({ models: { post: { version: 'title' } } }))
// @ts-expect-error not Json
base.$extends(dirty({ models: { post: { priorities: 'title' } } }))
// @ts-expect-error no such column
base.$extends(dirty({ models: { post: { priorities: { field: 'priorities', protect: ['titel'] } } } }))

export const post = prisma.post.track(await prisma.post.findFirstOrThrow())
expectTypeOf(post).toExtend<Tracked<Post>>()
expectTypeOf(post.$changes.title).toEqualTypeOf<{ from: string; to: string } | undefined>()
expectTypeOf(post.$initial.body).toEqualTypeOf<string | null>()
expectTypeOf((await post.$change({ title: 'a' }).$save()).title).toEqualTypeOf<string>()
await prisma.$transaction([post.$save(), post.$refresh()])
await prisma.$transaction((tx) => post.$save(tx))
// @ts-expect-error no such column
post.$isDirty('titel')
// @ts-expect-error the wrong type
post.$change({ views: 'many' })
// @ts-expect-error a client with no trait
post.$save(base)

const partial = prisma.post.track(await prisma.post.findFirstOrThrow({ select: { id: true, author: true } }))
expectTypeOf(partial.author?.name).toEqualTypeOf<string | undefined>()
expectTypeOf(partial.$initial.title).toEqualTypeOf<string | Unknown>()
// @ts-expect-error not selected
partial.title

const fresh = prisma.post.track({ title: 'a' }, { isNew: true })
fresh.title = 'b'
expectTypeOf(fresh.id).toEqualTypeOf<number | undefined>()
expectTypeOf(fresh.$changes.title?.from).toEqualTypeOf<string | Unknown | undefined>()
expectTypeOf((await fresh.$save()).id).toEqualTypeOf<number>()
// @ts-expect-error no such column
prisma.post.track({ titel: 'a' }, { isNew: true })

expectTypeOf(prisma.post.track(await prisma.post.findMany())[0]?.title).toEqualTypeOf<string | undefined>()
expectTypeOf(prisma.post.track(await prisma.post.findFirst())?.title).toEqualTypeOf<string | undefined>()
// @ts-expect-error a query that was not awaited
prisma.post.track(prisma.post.findFirstOrThrow())
// @ts-expect-error a row of another model
prisma.seat.track(await prisma.author.findFirstOrThrow())

expectTypeOf((await prisma.post.changeAndSave({ where: { views: 1 }, data: { title: 'a' } })).count).toBeNumber()
// @ts-expect-error no such column
prisma.post.changeAndSave({ data: { titel: 'a' } })

prisma.$withContext({ priority: 1, onDropped: (drop) => expectTypeOf(drop.field).toBeString() }, () => post.$save())
// @ts-expect-error a priority is a number
prisma.$withContext({ priority: 'high' }, () => post.$save())
