import { readReplicas } from '@prisma/extension-read-replicas'
import { archive } from '@prisma-traits/archive'
import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { describeDatabases, type Fixture, openFixture } from '@prisma-traits/testing'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import type { PrismaClient } from '../generated/postgresql/client/client.ts'

const generated = new URL('../generated', import.meta.url)
const where = { id: 1 }
const deletedAt = new Date('2024-01-01')

describeDatabases<PrismaClient>('read replicas', generated, (primary) => {
  // A database of its own, which lags for ever, so that each row shows where it was read.
  let replica: Fixture<PrismaClient>
  let previousTitles: string[]
  beforeAll(async () => {
    replica = await openFixture(generated, primary.provider)
    const comments = { create: [{ id: 1 }, { id: 2, deletedAt }] }
    await replica.prisma.post.create({ data: { id: 1, title: 'Replica', comments } })
    await replica.prisma.post.create({ data: { id: 2, title: 'Replica, deleted', deletedAt } })
  })
  afterAll(() => replica?.close())
  beforeEach(async () => {
    previousTitles = []
    await primary.prisma.post.create({
      data: { id: 1, title: 'Primary', stage: 'REVIEW', comments: { create: { id: 3 } } },
    })
    await primary.prisma.post.create({ data: { id: 2, title: 'Primary, deleted', deletedAt } })
  })

  const traits = (client: PrismaClient) =>
    client
      .$extends(softDelete())
      .$extends(archive({ source: primary.url }))
      .$extends(status({ models: { post: { field: 'stage', transitions: { DRAFT: ['REVIEW'], REVIEW: ['DONE'] } } } }))
      .$extends(
        dispatcher({
          models: { post: (on) => [on.changed('title', ({ previous }) => previousTitles.push(previous.title))] },
        }),
      )
  const replicas = () => readReplicas({ replicas: [replica.prisma] })
  const after = () => traits(primary.prisma).$extends(replicas())
  const before = () => traits(primary.prisma.$extends(replicas()) as never) as ReturnType<typeof after>

  describe.each([
    ['after', after],
    ['before', before],
  ])('%s the traits', (_, chain) => {
    test('a read from the replica hides deleted rows at every depth', async () => {
      expect(await chain().post.findMany({ select: { title: true, comments: { select: { id: true } } } })).toEqual([
        { title: 'Replica', comments: [{ id: 1 }] },
      ])
      expect(await chain().post.findUnique({ where: { id: 2 } })).toBeNull()
      expect(await chain().post.count()).toBe(1)
    })

    test('a scope reaches the replica', async () => {
      expect(await chain().post.onlyDeleted().findMany()).toMatchObject([{ title: 'Replica, deleted' }])
      expect(await chain().$withDeleted().comment.count()).toBe(2)
    })

    test('a before-image comes from the primary', async () => {
      expect(await replica.statements(() => chain().post.update({ where, data: { title: 'New' } }))).toEqual([])
      expect(previousTitles).toEqual(['Primary'])
    })

    test("a transition goes by the primary's state", async () => {
      expect(await replica.statements(() => chain().post.transition({ where, to: 'DONE' }))).toEqual([])
      expect(await primary.prisma.post.findUnique({ where })).toMatchObject({ stage: 'DONE' })
    })

    test('a cascade and its restore lock and read on the primary alone', async () => {
      const sent = await replica.statements(async () => {
        expect(await chain().post.trash({ where })).toMatchObject({ byModel: { post: 1, comment: 1 } })
        await chain().post.restore({ where })
      })
      expect(sent).toEqual([])
      expect(await primary.prisma.comment.findMany()).toMatchObject([{ id: 3, deletedAt: null }])
    })

    test('the archive is filled, read and emptied through the primary', async () => {
      const [{ post }, gone] = [chain(), { id: 3 }]
      await primary.prisma.post.create({ data: { ...gone, title: 'Old', deletedAt } })
      const sent = await replica.statements(async () => {
        expect(await post.archive({ where: gone })).toMatchObject({ count: 1 })
        expect(await post.findArchived()).toMatchObject([{ title: 'Old' }])
      })
      expect([sent, (await post.lookup({ where: gone })).state]).toEqual([[], 'archived'])
      expect(await post.unarchive({ where: gone })).toMatchObject({ count: 1 })
    })

    test('a read in a transaction comes from the primary', async () => {
      expect(await chain().$transaction((tx) => tx.post.findMany())).toMatchObject([{ title: 'Primary' }])
    })
  })

  test('$primary() keeps the traits that come before it', async () => {
    expect(await after().$primary().post.findMany()).toMatchObject([{ title: 'Primary' }])
  })

  test('$primary() refuses to drop the traits that come after it', () => {
    expect(() => before().$primary()).toThrow(expect.objectContaining({ code: 'UNSUPPORTED_QUERY' }))
  })
})
