import { describeDatabases } from '@prisma-traits/testing'
import { beforeEach } from 'vitest'
import { dirty } from '../src/index.ts'

export const where = { id: 1 }
export const DUE = new Date('2025-03-04T00:00:00Z')

/** Runs `work` in a transaction or savepoint of `client`, and rolls it back. */
export async function rolledBack(client, work) {
  const undo = new Error('undo')
  await client
    .$transaction(async (tx) => {
      await work(tx)
      throw undo
    })
    .catch((error) => (error === undo ? undefined : Promise.reject(error)))
}

/** A suite whose tests start with one post that has a value of every type. */
export function suite(name, declare) {
  describeDatabases(name, new URL('../generated', import.meta.url), (db) => {
    beforeEach(async () => {
      const values = {
        title: 'a',
        price: '2.5',
        big: 7n,
        blob: Uint8Array.of(1, 2),
        meta: { a: 1, b: [2] },
        dueAt: DUE,
      }
      await db.prisma.post.create({ data: { ...values, slug: 'first', updatedAt: DUE, author: { create: {} } } })
    })
    const extend = (post) => db.prisma.$extends(dirty({ models: { post } }))
    declare({
      db,
      extend,
      load: async (prisma = extend(), args = {}) => prisma.post.track(await prisma.post.findUnique({ where, ...args })),
      stored: (id = 1) => db.prisma.post.findUnique({ where: { id } }),
    })
  })
}
