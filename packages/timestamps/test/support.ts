import { describeDatabases } from '@prisma-traits/testing'
import { beforeEach } from 'vitest'
import { timestamps } from '../src/index.ts'

export const OLD = new Date('2020-01-01T00:00:00Z')
export const NOW = new Date('2030-01-01T00:00:00Z')
export const old = { createdAt: OLD, updatedAt: OLD }
export const one = { where: { id: 1 } }

/** A suite whose tests start with two users, and a blog, post and comment that were last changed at `OLD`. */
export function suite(name, declare) {
  describeDatabases(name, new URL('../generated', import.meta.url), (db) => {
    beforeEach(async () => {
      await db.prisma.user.createMany({ data: [{ name: 'ann' }, { name: 'bob' }] })
      await db.prisma.blog.create({
        data: { updated_at: OLD, posts: { create: { ...old, createdById: 1, comments: { create: old } } } },
      })
    })
    declare({
      db,
      extend: (options = {}, base = db.prisma) => base.$extends(timestamps({ now: () => NOW, ...options })),
      stored: (model, id = 1) => db.prisma[model].findUnique({ where: { id } }),
    })
  })
}
