import { describeDatabases } from '@prisma-traits/testing'
import { beforeEach } from 'vitest'
import { status } from '../src/index.ts'

export const EARLIER = new Date('2021-05-05T00:00:00Z')
export const NOW = new Date('2031-05-05T00:00:00Z')
export const where = { id: 1 }
export const ILLEGAL = { code: 'ILLEGAL_TRANSITION' }

const STAGE = {
  field: 'stage',
  transitions: { DRAFT: ['REVIEW'], REVIEW: ['DRAFT', 'PUBLISHED'], PUBLISHED: [], '*': ['WITHDRAWN'] },
}

const nested = (prisma, posts) => prisma.author.update({ where, data: { posts } })

/** Each way to write `data` to post 1. */
export const UPDATES = Object.entries({
  update: (prisma, data) => prisma.post.update({ where, data }),
  'a set operation': (prisma, { stage }) => prisma.post.update({ where, data: { stage: { set: stage } } }),
  updateMany: (prisma, data) => prisma.post.updateMany({ data }),
  upsert: (prisma, update) => prisma.post.upsert({ where, create: {}, update }),
  transition: (prisma, { stage }) => prisma.post.transition({ where, to: stage }),
  'a nested update': (prisma, data) => nested(prisma, { update: { where, data } }),
  'a nested updateMany': (prisma, data) => nested(prisma, { updateMany: { where: {}, data } }),
  'a nested upsert': (prisma, update) => nested(prisma, { upsert: { where, create: {}, update } }),
  'a batch transaction': (prisma, { stage }) => prisma.$transaction([prisma.post.transition({ where, to: stage })]),
  'a nested transaction': (prisma, data) =>
    prisma.$transaction((tx) => tx.$transaction((inner) => inner.post.update({ where, data }))),
})

/** Each way to create a post from `data`. */
export const CREATES = Object.entries({
  create: (prisma, data) => prisma.post.create({ data }),
  createMany: (prisma, data) => prisma.post.createMany({ data: [data] }),
  upsert: (prisma, create) => prisma.post.upsert({ where: { id: 9 }, create, update: {} }),
  'a nested create': (prisma, create) => nested(prisma, { create }),
  'a nested createMany': (prisma, data) => nested(prisma, { createMany: { data: [data] } }),
  'a nested connectOrCreate': (prisma, create) => nested(prisma, { connectOrCreate: { where: { id: 9 }, create } }),
})

/** A suite whose tests start with an author who has one draft. */
export function suite(name, declare) {
  describeDatabases(name, new URL('../generated', import.meta.url), (db) => {
    beforeEach(async () => {
      await db.prisma.author.create({ data: { posts: { create: {} } } })
    })
    const extend = (models, base = db.prisma) => base.$extends(status({ models, now: () => NOW }))
    declare({
      db,
      extend,
      staged: (options, base) => extend({ post: { ...STAGE, ...options } }, base),
      posts: () => db.prisma.post.findMany({ orderBy: { id: 'asc' } }),
    })
  })
}
