import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { describeDatabases } from '@prisma-traits/testing'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import type { PrismaClient } from '../generated/postgresql/client/client.ts'

describeDatabases<PrismaClient>('relationJoins', new URL('../generated', import.meta.url), (db) => {
  test.runIf(db.provider === 'postgresql')('every method that takes include takes relationLoadStrategy', async () => {
    const { post } = db.prisma
      .$extends(timestamps())
      .$extends(softDelete())
      .$extends(status({ models: { post: { field: 'stage', transitions: { DRAFT: ['REVIEW'] } } } }))
    const args = { where: { id: 1 }, include: { comments: true }, relationLoadStrategy: 'query' } as const
    const withComment = { id: 1, comments: [{ id: 2 }] }
    await post.create({ data: { id: 1, title: 'a', comments: { create: { id: 2 } } } })

    expect(await post.touch(args)).toMatchObject(withComment)
    expect(await post.transition({ ...args, to: 'REVIEW' })).toMatchObject(withComment)
    expect(await post.lookup(args)).toMatchObject({ row: withComment })
    await post.delete(args)
    expect(await post.restore(args)).toMatchObject(withComment)
    expect(await post.findOrRestore(args)).toMatchObject(withComment)
    expect(await post.hardDelete(args)).toMatchObject(withComment)
  })
})
