import { defineTrait, type Extension } from '@prisma-traits/core'
import express from 'express'
import { Hono } from 'hono'
import { expectTypeOf } from 'vitest'
import type { PrismaClient } from '../generated/postgresql/client/client.ts'
import { resource, toExpress } from '../src/index.ts'

declare const base: PrismaClient

const trait = <Client>(): Extension<Client> =>
  defineTrait({ name: 'any', options: {}, optionNames: [], setup: () => ({ order: 1 }) })
const prisma = base.$extends(trait())

export const posts = resource(prisma.post, {
  actor: async (request) => ({ name: request.headers.get('x-user') ?? '' }),
  authorize: ({ actor, key }) => {
    expectTypeOf(actor).toEqualTypeOf<{ name: string }>()
    expectTypeOf(key?.id).toEqualTypeOf<number | undefined>()
    return true
  },
  scope: ({ actor }) => ({ blog: { owner: actor.name } }),
  references: { blog: async ({ actor }) => ({ owner: actor.name }) },
  assign: ({ actor }) => ({ owner: actor.name, status: 'draft' }),
  readable: ['id', 'title'],
  writable: ['title'],
  defaultSort: ['-title'],
  routes: ['list', 'restore'],
  version: 'version',
})

expectTypeOf(posts).toExtend<(request: Request) => Promise<Response>>()
express().use('/posts', toExpress(posts))
new Hono().mount('/posts', posts)

const least = { authorize: () => true, readable: ['id'], writable: [] } as const

resource(prisma.comment, { ...least, references: { post: () => ({ status: 'published' }) } })
resource(prisma.post, { ...least, scope: async () => ({ OR: [{ status: { in: ['draft'] } }, { status: 'review' }] }) })
resource(prisma.post, { ...least, scope: ({ actor }) => (actor ? {} : { status: 'published' }) })
// @ts-expect-error no such state
resource(prisma.post, { ...least, scope: () => ({ status: 'nope' }) })
// @ts-expect-error authorize is required
resource(prisma.post, { readable: ['id'], writable: [] })
// @ts-expect-error no such column
resource(prisma.post, { ...least, readable: ['titel'] })
// @ts-expect-error a relation is no column
resource(prisma.post, { ...least, writable: ['comments'] })
// @ts-expect-error a version is a number
resource(prisma.post, { ...least, version: 'title' })
// @ts-expect-error no such route
resource(prisma.post, { ...least, routes: ['purge'] })
// @ts-expect-error the owner is a string
resource(prisma.post, { ...least, scope: () => ({ owner: 1 }) })
// @ts-expect-error so is a blog's
resource(prisma.post, { ...least, references: { blog: () => ({ owner: 1 }) } })
