import { expectTypeOf } from 'vitest'
import type { PrismaClient } from '../generated/postgresql/client/client.ts'
import { timestamps } from '../src/index.ts'

declare const base: PrismaClient

export const prisma = base.$extends(
  timestamps({
    now: () => new Date(),
    ignore: ['views'],
    createdAt: 'born',
    models: {
      post: { version: 'version', ignore: ['views'], touch: ['blog'], createdBy: 'createdBy' },
      folder: { updatedAt: 'modified', updatedBy: 'owner', version: 'revision', touch: ['parent'] },
      user: false,
    },
  }),
)

// @ts-expect-error no such model
base.$extends(timestamps({ models: { psot: {} } }))
// @ts-expect-error no such column
base.$extends(timestamps({ models: { post: { ignore: ['veiws'] } } }))
// @ts-expect-error no model has this column
base.$extends(timestamps({ ignore: ['veiws'] }))
// @ts-expect-error not a counter
base.$extends(timestamps({ models: { post: { version: 'title' } } }))
// @ts-expect-error not a time
base.$extends(timestamps({ models: { post: { updatedAt: 'views' } } }))
// @ts-expect-error a list is no parent
base.$extends(timestamps({ models: { post: { touch: ['comments'] } } }))

expectTypeOf(await prisma.post.touch({ where: { id: 1 }, select: { version: true } })).toEqualTypeOf<{
  version: number
}>()
expectTypeOf((await prisma.post.touch({ where: { id: 1 }, include: { blog: true } })).blog?.name).toEqualTypeOf<
  string | undefined
>()
expectTypeOf(prisma.post.withoutTimestamps()).toEqualTypeOf<typeof prisma.post>()
await prisma.$transaction([prisma.post.touch({ where: { id: 1 } })])
await prisma.$transaction((tx) => tx.post.withoutTimestamps().touch({ where: { id: 1 } }))
await base.$extends(timestamps()).post.touch({ where: { id: 1 } })

// @ts-expect-error not a unique key
prisma.post.touch({ where: { title: 'a' } })
// @ts-expect-error touch writes no data
prisma.post.touch({ where: { id: 1 }, data: {} })
