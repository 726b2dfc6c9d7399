import { expectTypeOf } from 'vitest'
import type { PrismaClient, Stage } from '../generated/postgresql/client/client.ts'
import { choices, status } from '../src/index.ts'

declare const base: PrismaClient

const Urgency = choices({ low: { value: 1, label: 'Can wait' }, high: 5 })

export const prisma = base.$extends(
  status({
    models: {
      post: {
        field: 'stage',
        initial: 'DRAFT',
        transitions: { DRAFT: ['REVIEW'], REVIEW: ['DRAFT', 'PUBLISHED'], PUBLISHED: [], '*': ['WITHDRAWN'] },
        stamps: { PUBLISHED: 'publishedAt', REVIEW: { field: 'reviewedAt', when: 'last' } },
        guards: {
          PUBLISHED: async ({ row, previous, tx }) => {
            expectTypeOf(row.stage).toEqualTypeOf<Stage>()
            expectTypeOf(previous?.title).toEqualTypeOf<string | undefined>()
            return (await tx.author.count()) > 0 || 'Nobody wrote it.'
          },
        },
        deleted: { state: 'TRASHED', remember: 'stageBefore' },
      },
      order: [
        {
          field: 'payment',
          transitions: { open: ['paid'], paid: ['refunded'] },
          guards: { paid: ({ row }) => row.urgency > 0 },
        },
        { field: 'urgency', choices: Urgency, transitions: { low: ['high'], 5: [1] } },
      ],
    },
  }),
)

// @ts-expect-error no such model
base.$extends(status({ models: { psot: { field: 'stage' } } }))
// @ts-expect-error no such model beside a right one
base.$extends(status({ models: { post: { field: 'stage' }, psot: { field: 'stage' } } }))
// @ts-expect-error no such field
base.$extends(status({ models: { post: { field: 'stgae' } } }))
// @ts-expect-error no such option
base.$extends(status({ models: { post: { field: 'stage', transition: {} } } }))
// @ts-expect-error no such state to go to
base.$extends(status({ models: { post: { field: 'stage', transitions: { DRAFT: ['REVEIW'] } } } }))
// @ts-expect-error no such state to come from
base.$extends(status({ models: { post: { field: 'stage', transitions: { DRAFT: [], DARFT: ['REVIEW'] } } } }))
// @ts-expect-error no such initial state
base.$extends(status({ models: { post: { field: 'stage', initial: ['NEW'] } } }))
// @ts-expect-error no such state to stamp
base.$extends(status({ models: { post: { field: 'stage', stamps: { LIVE: 'publishedAt' } } } }))
// @ts-expect-error a stamp is a time
base.$extends(status({ models: { post: { field: 'stage', stamps: { PUBLISHED: 'title' } } } }))
// @ts-expect-error no such state to guard
base.$extends(status({ models: { post: { field: 'stage', guards: { LIVE: ({ row }) => row.id > 0 } } } }))
// @ts-expect-error a guard must answer
base.$extends(status({ models: { post: { field: 'stage', guards: { DRAFT: () => {} } } } }))
// @ts-expect-error no such state to mirror
base.$extends(status({ models: { post: { field: 'stage', deleted: { state: 'GONE' } } } }))
// @ts-expect-error not one of the choices
base.$extends(status({ models: { order: [{ field: 'urgency', choices: Urgency, transitions: { low: [2] } }] } }))
// @ts-expect-error not a state that the transitions name
base.$extends(status({ models: { order: { field: 'payment', transitions: { open: ['paid'] }, initial: 'new' } } }))

const where = { id: 1 }
expectTypeOf(await prisma.post.transition({ where, to: 'REVIEW', select: { stage: true } })).toEqualTypeOf<{
  stage: Stage
}>()
await prisma.$transaction([
  prisma.post.transition({ where, to: 'REVIEW', data: { title: 'a' } }),
  prisma.order.transition({ where, to: 'refunded' }),
  prisma.order.transition({ where, field: 'urgency', to: 'high' }),
  prisma.order.inStatus('paid', 1, { urgency: ['high'] }).transition({ where, to: 5 }),
])
await prisma.$transaction((tx) => tx.post.transition({ where, to: 'REVIEW' }))
expectTypeOf(prisma.post.inStatus('DRAFT')).toEqualTypeOf<typeof prisma.post>()
expectTypeOf(prisma.post.nextStates({ stage: 'DRAFT' })).toEqualTypeOf<Stage[]>()
expectTypeOf(prisma.order.nextStates({ payment: 'open' })).toEqualTypeOf<('open' | 'paid' | 'refunded')[]>()
expectTypeOf(prisma.order.nextStates({ urgency: 1 }, 'urgency')).toEqualTypeOf<(1 | 5)[]>()

const numbered = base.$extends(status({ models: { order: { field: 'urgency', transitions: { 1: [2], 3: [] } } } }))
expectTypeOf(numbered.order.nextStates({ urgency: 1 })).toEqualTypeOf<(1 | 2 | 3)[]>()

// @ts-expect-error no such state
prisma.post.transition({ where, to: 'LIVE' })
// @ts-expect-error a state of another field
prisma.order.transition({ where, field: 'urgency', to: 'paid' })
// @ts-expect-error no such state
prisma.order.inStatus('payed')
// @ts-expect-error the row lacks the field
prisma.post.nextStates({ title: 'a' })
// @ts-expect-error this model has no status
prisma.author.transition({ where, to: 'DRAFT' })

expectTypeOf(Urgency.values).toEqualTypeOf<{ readonly low: 1; readonly high: 5 }>()
expectTypeOf(Urgency.labels).toEqualTypeOf<{ readonly low: 'Can wait'; readonly high: 'high' }>()
expectTypeOf(Urgency.byValue(1).label).toEqualTypeOf<'Can wait'>()
expectTypeOf(Urgency.byValue(1 as number).name).toEqualTypeOf<'low' | 'high'>()
expectTypeOf(Urgency.byLabel('Can wait').value).toEqualTypeOf<1>()
expectTypeOf(Urgency.byName('high').value).toEqualTypeOf<5>()
expectTypeOf(choices(['a', 'b']).values).toEqualTypeOf<{ readonly a: 'a'; readonly b: 'b' }>()
// @ts-expect-error no such name
Urgency.byName('medium')
