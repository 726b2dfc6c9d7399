import { softDelete } from '@prisma-traits/soft-delete'
import { expect, test, vi } from 'vitest'
import { dispatcher, removeFiles } from '../src/index.ts'
import { fail, suite } from './support/suite.ts'

suite('removeFiles', (db) => {
  async function withCovers(...covers: (string | null)[]) {
    await db.prisma.user.create({
      data: { email: 'a', posts: { create: covers.map((cover) => ({ title: 'a', cover })) } },
    })
    const removed: string[] = []
    const remove = (file: string) => removed.push(file)
    const prisma = db.prisma
      .$extends(softDelete())
      .$extends(dispatcher({ models: { post: (on) => [removeFiles(on, { fields: ['cover'], remove })] } }))
    const setCover = (id: number, cover: string | null) => prisma.post.update({ where: { id }, data: { cover } })
    return { prisma, removed, setCover }
  }

  test('removes the old file once its field has changed', async () => {
    const { removed, setCover } = await withCovers(null)
    for (const cover of ['a', 'a', 'b', null]) await setCover(1, cover)
    expect(removed).toEqual(['a', 'b'])
  })

  test('keeps the file on a soft delete, and removes it on a hard one by cascade', async () => {
    const { prisma, removed } = await withCovers('a')
    await prisma.post.deleteMany()
    expect(removed).toEqual([])
    await prisma.user.hardDelete({ where: { id: 1 } })
    expect(removed).toEqual(['a'])
  })

  test('keeps the file on a rollback', async () => {
    const { prisma, removed } = await withCovers('a')
    await expect(
      prisma.$transaction((tx) => tx.post.updateMany({ data: { cover: 'b' } }).then(() => fail())),
    ).rejects.toThrow('refused')
    expect(removed).toEqual([])
  })

  test('keeps a file that the transaction put back or moved to another row', async () => {
    const { prisma, removed, setCover } = await withCovers('a', 'b', 'c')
    await prisma.$transaction([setCover(1, 'brief'), setCover(1, 'a'), setCover(2, null), setCover(3, 'b')])
    expect(removed).toEqual(['brief', 'c'])
  })

  test('keeps a file whose unique name a soft delete frees', async () => {
    await db.prisma.post.create({ data: { title: 'a', slug: 'a' } })
    const remove = vi.fn()
    const prisma = db.prisma
      .$extends(softDelete({ models: { post: { free: ['slug'] } } }))
      .$extends(dispatcher({ models: { post: (on) => [removeFiles(on, { fields: ['slug'], remove })] } }))
    await prisma.post.delete({ where: { id: 1 } })
    await prisma.post.restore({ where: { id: 1 } })
    expect(remove).not.toHaveBeenCalled()
  })

  test('one file that cannot be removed is reported, and the others go', async () => {
    await db.prisma.user.create({ data: { email: 'a', name: 'stuck', avatar: 'b' } })
    const [onError, remove] = [vi.fn(), vi.fn((file) => file === 'stuck' && fail())]
    const prisma = db.prisma.$extends(
      dispatcher({ onError, models: { user: (on) => [removeFiles(on, { fields: ['name', 'avatar'], remove })] } }),
    )
    await prisma.user.deleteMany()
    expect([remove.mock.calls.length, onError.mock.calls.length]).toEqual([2, 1])
  })

  test.runIf(db.provider === 'postgresql')('removes the files that have left a list', async () => {
    await db.prisma.sample.create({ data: { files: ['a', 'b'] } })
    const remove = vi.fn()
    const prisma = db.prisma.$extends(
      dispatcher({ models: { sample: (on) => [removeFiles(on, { fields: ['files'], remove })] } }),
    )
    await prisma.sample.updateMany({ data: { files: ['b', 'c'] } })
    expect(remove.mock.calls.map(([file]) => file)).toEqual(['a'])
  })
})
