import { expectTypeOf } from 'vitest'
import { dirty } from '../../dirty/src/index.ts'
import { softDelete } from '../../soft-delete/src/index.ts'
import { choices, status } from '../../status/src/index.ts'
import type { Post, PrismaClient, Stage, Tag } from '../generated/history/postgresql/client/client.ts'
import { history } from '../src/history.ts'
import { auditTrail, dispatcher, type On } from '../src/index.ts'

declare const plain: PrismaClient
const ignore = (): void => {}
const shared = <Tx>(on: On<Post, Tx, 'post'>) => on.created(ignore)
const where = { id: 1 }
const at = new Date()

export const prisma = plain
  .$extends(softDelete({ log: { into: 'deletionLog', columns: ({ ip }) => ({ ip }) } }))
  .$extends(status({ models: { post: { field: 'urgency', choices: choices(['low', 'high'], { numberFrom: 1 }) } } }))
  .$extends(dirty())
  .$extends(
    dispatcher({
      all: (on) => [auditTrail(on, { into: 'textLog' })],
      models: {
        post: (on) => [
          shared(on),
          auditTrail(on, { into: 'auditLog', redact: ['cover'] }),
          on.state('urgency', 'high', ignore, { from: ['low', 3] }),
          // @ts-expect-error no such choice
          on.state('urgency', 'medium', ignore),
          on.linked('tags', ({ row, other }) => {
            expectTypeOf(row).branded.toEqualTypeOf<Post>()
            expectTypeOf(other).branded.toEqualTypeOf<Tag>()
          }),
          on.unlinked('tags', ({ tx }) => tx.tag.count(), { phase: 'after' }),
          // @ts-expect-error no such relation
          on.linked('tag', ignore),
        ],
      },
    }),
  )
  .$extends(history({ from: 'auditLog' }))

const [entry] = await prisma.post.history({ where })
expectTypeOf(entry?.changes.stage?.to).toEqualTypeOf<Stage | null | undefined>()
await prisma.post.history({ where, before: entry })
expectTypeOf(await prisma.post.asOf({ where, at })).branded.toEqualTypeOf<Post | null>()
expectTypeOf(await prisma.post.asOf({ where, at, select: { title: true } })).branded.toEqualTypeOf<{
  title: string
} | null>()
expectTypeOf(await prisma.post.revert({ where, to: 7, fields: ['title'], select: { id: true } })).toEqualTypeOf<{
  id: number
}>()
expectTypeOf((await prisma.user.erase({ where })).auditEntries).toEqualTypeOf<number>()
expectTypeOf(
  await prisma.post.findOrRestore({ where: { title: { startsWith: 'a' } } }),
).branded.toEqualTypeOf<Post | null>()
expectTypeOf((await prisma.post.allowedTransitions({ where }))[0]?.to).toEqualTypeOf<number | undefined>()
// @ts-expect-error not unique
prisma.post.history({ where: { title: 'a' } })
// @ts-expect-error the trail holds no relations
prisma.post.asOf({ where, at, select: { tags: true } })
// @ts-expect-error no such model
plain.$extends(history({ from: 'audit' }))
