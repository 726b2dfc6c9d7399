import { Queue, Worker } from 'bullmq'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import type { Post, Prisma, PrismaClient, Stage } from '../generated/postgresql/client/client.ts'
import { processJobs, toBullMQ } from '../src/bullmq.ts'
import { auditTrail, dispatcher, inherit, type Matcher, removeFiles, signal } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'

declare const plain: PrismaClient
const ignore = (): void => {}
const popular: Matcher<{ views: number }, 'updated'> = { actions: ['updated'], test: ({ row }) => row.views > 9 }

export const prisma = plain.$extends(
  dispatcher({
    signals: { paid: signal<{ id: number }>(), ping: signal() },
    models: {
      post: (on) => [
        on.created((event) => {
          expectTypeOf(event.row).branded.toEqualTypeOf<Post>()
          expectTypeOf(event.previous).toEqualTypeOf<undefined>()
          expectTypeOf(event.model).toEqualTypeOf<'post'>()
          // @ts-expect-error there is no transaction after commit
          event.tx
          // @ts-expect-error only a durable event has an id
          event.id
        }),
        on.saved((event) => {
          if (event.action === 'updated') expectTypeOf(event.previous).branded.toEqualTypeOf<Post>()
        }),
        on.changed(['title', 'views'], ({ changes }) =>
          expectTypeOf(changes.views?.to).toEqualTypeOf<number | undefined>(),
        ),
        on.state('stage', 'PUBLISHED', ({ row }) => expectTypeOf(row.stage).toEqualTypeOf<Stage>(), {
          from: ['REVIEW'],
        }),
        on.state('stage', 'PUBLISHED', ({ tx }) => tx.post.count(), { phase: 'after', from: 'REVIEW' }),
        on.created(
          ({ row, data }) => {
            expectTypeOf(row.id).toEqualTypeOf<number | undefined>()
            data.slug = 'a'
            // @ts-expect-error not a column
            data.slog = 'a'
            // @ts-expect-error only data is written
            row.slug = 'a'
          },
          { phase: 'before' },
        ),
        on.updated(
          async ({ tx }) => {
            expectTypeOf(await tx.post.quietly().findFirstOrThrow({ select: { id: true } })).toEqualTypeOf<{
              id: number
            }>()
            await tx.$emit('paid', { id: 1 })
          },
          { phase: 'after' },
        ),
        on.deleted(
          ({ id, attempt }) => expectTypeOf({ id, attempt }).toEqualTypeOf<{ id: string; attempt: number }>(),
          { name: 'a', durable: true },
        ),
        on.when(({ row }) => row.views > 1, ignore),
        on.match(popular, ({ previous }) => expectTypeOf(previous).branded.toEqualTypeOf<Post>()),
        on.clean({ title: z.string().trim(), slug: (slug) => slug?.trim() ?? null, cover: v.nullable(v.string()) }),
        on.validate(z.object({ title: z.string() })),
        on.validate((row) => ({ title: row.title === '' && 'is empty' })),
        on.validate(() => {}),
        auditTrail(on, { into: 'auditLog', redact: ['title'] }),
        removeFiles(on, { fields: ['cover'], remove: (_, { row }) => expectTypeOf(row).branded.toEqualTypeOf<Post>() }),
        // @ts-expect-error no such field
        on.changed('titel', ignore),
        // @ts-expect-error no such state
        on.state('stage', 'PUBLISHD', ignore),
        // @ts-expect-error no such state
        on.state('stage', 'DRAFT', ignore, { from: 'REVIEWD' }),
        // @ts-expect-error no such phase
        on.created(ignore, { phase: 'later' }),
        // @ts-expect-error a cleaner keeps the column's type
        on.clean({ title: z.number() }),
        // @ts-expect-error no such model
        auditTrail(on, { into: 'audit' }),
        // @ts-expect-error a number names no file
        removeFiles(on, { fields: ['views'], remove: ignore }),
      ],
      task: (on) => [
        inherit(on, { field: 'price', from: 'project', parentField: 'rate', flag: 'inheritRate' }),
        // @ts-expect-error the flag is a Boolean
        inherit(on, { field: 'price', from: 'project', flag: 'projectId' }),
      ],
    },
    all: (on) => [
      auditTrail(on, { into: 'auditLog', redact: ['password'] }),
      on.signal('paid', ({ payload }) => expectTypeOf(payload).toEqualTypeOf<{ id: number }>()),
      on.signal('ping', ({ tx }) => tx.user.count(), { phase: 'after' }),
      // @ts-expect-error no such signal
      on.signal('payed', ignore),
    ],
  }),
)

// @ts-expect-error no such model
plain.$extends(dispatcher({ models: { psot: () => [] } }))

expectTypeOf(prisma.post.quietly()).toEqualTypeOf<typeof prisma.post>()
expectTypeOf(prisma.$emit('ping')).toExtend<Prisma.PrismaPromise<void>>()
prisma.$transaction([prisma.$emit('paid', { id: 1 }), prisma.post.count()])
prisma.$transaction((tx) => tx.$emit('ping'))
// @ts-expect-error the payload is required
prisma.$emit('paid')
// @ts-expect-error the wrong payload
prisma.$emit('paid', { id: '1' })
// @ts-expect-error no signal is declared
plain.$extends(dispatcher()).$emit('ping')

prisma.$listen({
  models: { post: (on) => [on.created(({ row }) => expectTypeOf(row).branded.toEqualTypeOf<Post>())] },
  all: (on) => [on.signal('paid', ({ payload, tx }) => tx.post.findUnique({ where: payload }), { phase: 'after' })],
})
// @ts-expect-error no such model
prisma.$listen({ models: { psot: () => [] } })

const durable = plain.$extends(dispatcher({ outbox: outbox() }))
createRelay(durable, { transport: toBullMQ(new Queue('events')) }).start()
new Worker('events', processJobs(durable), { connection: {} })

const computed = plain.$extends({ result: { post: { loud: { compute: () => 'LOUD' } } } })
computed.$extends(
  dispatcher({
    // @ts-expect-error a handler's row has the stored columns only
    models: { post: (on) => [on.created(({ row }) => row.loud)] },
  }),
)
