import { softDelete } from '@prisma-traits/soft-delete'
import { timestamps } from '@prisma-traits/timestamps'
import { beforeEach, expect, test } from 'vitest'
import { EARLIER, ILLEGAL, NOW, suite, where } from './support.ts'

const deleted = { state: 'TRASHED', remember: 'stageBefore' }

suite('the deleted state', ({ db, staged, posts }) => {
  const mirrored = (options) => staged({ deleted, ...options }).$extends(softDelete())
  beforeEach(async () => {
    await db.prisma.post.update({ where, data: { stage: 'PUBLISHED', publishedAt: EARLIER } })
  })

  test.each([
    ['delete', ({ post }) => post.delete({ where }), ({ post }) => post.restore({ where })],
    ['deleteMany', ({ post }) => post.deleteMany(), ({ post }) => post.restoreMany()],
    ['a cascade', ({ author }) => author.delete({ where }), ({ author }) => author.restore({ where })],
    [
      'a nested delete',
      ({ author }) => author.update({ where, data: { posts: { delete: where } } }),
      ({ post }) => post.findOrRestore({ where }),
    ],
    [
      'writing the marker',
      ({ post }) => post.update({ where, data: { deletedAt: NOW } }),
      ({ post }) => post.withDeleted().update({ where, data: { deletedAt: null } }),
    ],
  ])('%s sets the state past transitions and guards, and its restore goes back', async (_, remove, restore) => {
    const prisma = mirrored({ guards: { '*': () => false } })
    await remove(prisma)
    expect(await posts()).toMatchObject([{ stage: 'TRASHED', stageBefore: 'PUBLISHED' }])
    await restore(prisma)
    expect(await posts()).toMatchObject([{ stage: 'PUBLISHED', stageBefore: null, deletedAt: null }])
  })

  test.each([
    [{ state: 'TRASHED', restoreTo: 'REVIEW' }, 'REVIEW'],
    [{ state: 'TRASHED' }, 'DRAFT'],
  ])('with %j a restore goes to %s', async (option, stage) => {
    const { post } = mirrored({ deleted: option })
    await post.delete({ where })
    expect((await post.restore({ where })).stage).toBe(stage)
  })

  test('each row of a bulk restore gets its own state, its kept one, or the configured one', async () => {
    const gone = [
      { stage: 'REVIEW', deletedAt: NOW },
      { stage: 'TRASHED', deletedAt: NOW },
    ]
    await db.prisma.post.createMany({ data: gone })
    const { post } = mirrored({ deleted: { ...deleted, restoreTo: 'WITHDRAWN' } })
    await post.deleteMany()
    await post.restoreMany()
    expect((await posts()).map(({ stage }) => stage)).toEqual(['PUBLISHED', 'REVIEW', 'WITHDRAWN'])
  })

  test('the deleted state is stamped, and a restore does not stamp the earlier one anew', async () => {
    const { post } = mirrored({ stamps: { TRASHED: 'movedAt', PUBLISHED: { field: 'publishedAt', when: 'last' } } })
    await post.delete({ where })
    expect(await post.restore({ where })).toMatchObject({ movedAt: NOW, publishedAt: EARLIER })
  })

  test('a live row cannot be given the deleted state', async () => {
    const { post } = mirrored({ transitions: undefined })
    await expect(post.transition({ where, to: 'TRASHED' })).rejects.toThrow('call delete')
    await expect(post.create({ data: { stage: 'TRASHED' } })).rejects.toMatchObject(ILLEGAL)
    expect(post.nextStates({ stage: 'DRAFT' })).not.toContain('TRASHED')
  })

  test('a deleted row cannot be given another state', async () => {
    const { post } = mirrored()
    await post.delete({ where })
    await expect(post.withDeleted().transition({ where, to: 'WITHDRAWN' })).rejects.toThrow('until it is restored')
    expect(post.nextStates(await post.inStatus('TRASHED').withDeleted().findFirst())).toEqual([])
  })

  test('a state written beside a restore is a move from the restored state', async () => {
    const { post } = mirrored()
    await post.delete({ where })
    const restoreAs = (stage) => post.withDeleted().update({ where, data: { deletedAt: null, stage } })
    await expect(restoreAs('REVIEW')).rejects.toThrow('from PUBLISHED to REVIEW')
    expect(await restoreAs('WITHDRAWN')).toMatchObject({ stage: 'WITHDRAWN', stageBefore: null })
  })

  test('a row that is created deleted gets the state, and its own passes the guard', async () => {
    const data = { stage: 'REVIEW', deletedAt: NOW }
    expect(await mirrored().post.create({ data })).toMatchObject({ stage: 'TRASHED', stageBefore: 'REVIEW' })
    await expect(mirrored({ guards: { REVIEW: () => false } }).post.create({ data })).rejects.toMatchObject({
      code: 'GUARD_REFUSED',
    })
  })

  test('the remembered state cannot be written by hand', async () => {
    const { post } = mirrored()
    await post.delete({ where })
    await expect(post.withDeleted().update({ where, data: { stageBefore: 'REVIEW' } })).rejects.toMatchObject(ILLEGAL)
    const data = { stage: 'TRASHED', stageBefore: 'PUBLISHED', deletedAt: NOW }
    await expect(mirrored({ initial: 'DRAFT' }).post.create({ data })).rejects.toMatchObject(ILLEGAL)
    expect((await post.restore({ where })).stage).toBe('PUBLISHED')
  })

  test('without softDelete() a delete is refused, and hardDelete still works with it', async () => {
    await expect(staged({ deleted }).post.delete({ where })).rejects.toMatchObject({ code: 'NOT_CONFIGURED' })
    await mirrored().post.hardDelete({ where })
    expect(await posts()).toEqual([])
  })

  test('with timestamps, a transition and a delete move the version and a restore does not', async () => {
    const { post } = mirrored({ stamps: { '*': 'movedAt' } }).$extends(
      timestamps({ models: { post: { version: 'version' } } }),
    )
    expect(await post.transition({ where, to: 'WITHDRAWN' })).toMatchObject({
      version: 1,
      updatedAt: NOW,
      movedAt: NOW,
    })
    await post.delete({ where })
    expect(await post.restore({ where })).toMatchObject({ version: 2, stage: 'WITHDRAWN' })
  })

  test('the diagram shows the delete and the restore', () => {
    const lines = mirrored({ deleted: { state: 'TRASHED' } })
      .post.stateDiagram()
      .split('\n  ')
    expect(lines).toContain('s2 --> s4: delete')
    expect(lines.filter((line) => line.startsWith('s4'))).toEqual(['s4 --> s0: restore'])
  })
})
