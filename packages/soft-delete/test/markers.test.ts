import { expect, test } from 'vitest'
import { ids, NOW, onEachDatabase } from './support/databases.ts'

const ann = { where: { id: 1 } }

onEachDatabase('markers', ({ db, client, blog }) => {
  test('a nullable Boolean is live while null or false', async () => {
    await db.prisma.tag.createMany({ data: [{ deleted: null }, { deleted: false }, { deleted: false }] })
    const prisma = client()
    await prisma.tag.delete({ where: { id: 3 } })
    expect([ids(await prisma.tag.findMany()), ids(await prisma.tag.onlyDeleted().findMany())]).toEqual([[1, 2], [3]])
    expect(await prisma.tag.restore({ where: { id: 3 } })).toEqual({ id: 3, deleted: false })
  })

  test('a flag beside the time is kept in step', async () => {
    await blog()
    await client().user.delete(ann)
    expect(await db.prisma.profile.findFirst()).toMatchObject({ deletedAt: NOW, isDeleted: true })
    await client().user.restore(ann)
    expect(await db.prisma.profile.findFirst()).toMatchObject({ deletedAt: null, isDeleted: false })
  })

  test('a model with no usual marker is deleted for good, and says why it cannot be restored', async () => {
    await db.prisma.legacy.create({ data: {} })
    await client().legacy.deleteMany()
    expect(await db.prisma.legacy.count()).toBe(0)
    await expect(client().legacy.restore(ann)).rejects.toMatchObject({ code: 'NO_MARKER', model: 'Legacy' })
    await expect(client().legacy.trash()).rejects.toMatchObject({ code: 'NO_MARKER' })
  })

  test('a Boolean in a cascade is refused at set-up, with what to add', () => {
    expect(() => client({ models: { legacy: { field: 'gone' }, part: { field: 'gone' } } })).toThrow(
      /Legacy.gone is a Boolean.*Add "deletedAt DateTime\?" to Legacy/,
    )
    expect(() =>
      client({ relations: 'keep', models: { legacy: { field: 'gone' }, part: { field: 'gone' } } }),
    ).not.toThrow()
  })

  test('a Boolean with a time beside it cascades and restores exactly', async () => {
    const marker = { field: 'gone', deletedAt: 'goneAt' }
    const prisma = client({ models: { legacy: marker, part: marker } })
    await prisma.legacy.create({ data: { parts: { create: [{}, {}] } } })
    await prisma.part.delete(ann)
    await prisma.legacy.delete(ann)
    expect(await db.prisma.part.count({ where: { gone: true } })).toBe(2)
    expect(await prisma.legacy.restore({ ...ann, include: { parts: true } })).toMatchObject({
      gone: false,
      goneAt: null,
      parts: [{ id: 2, goneAt: null }],
    })
  })

  test('a model can be left out', async () => {
    await blog()
    await client({ models: { comment: false } }).comment.delete(ann)
    expect(await db.prisma.comment.count()).toBe(3)
  })

  test('data may write the marker, which takes no children', async () => {
    await blog()
    const prisma = client()
    await prisma.post.update({ ...ann, data: { deleted_at: NOW } })
    expect([await prisma.post.count(), await prisma.comment.count()]).toEqual([2, 4])
  })

  test('who and why come from the context, and restore clears them', async () => {
    await blog()
    const prisma = client()
    await prisma.$withContext({ actor: { id: 7 }, reason: 'spam' }, async () => {
      await prisma.user.delete(ann)
      await prisma.user.trash({ reason: "asked'; --" })
    })
    expect(await db.prisma.user.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
      { deletedBy: '7', deleteReason: 'spam' },
      { deletedBy: '7', deleteReason: "asked'; --" },
    ])
    expect(await prisma.user.restore({ where: { id: 2 } })).toMatchObject({ deletedBy: null, deleteReason: null })
  })

  test('the log writes as text the parts of a key that JSON lacks', async () => {
    const data = { serial: 2n ** 60n, step: '0.00000001', at: new Date(0), sensor: new Uint8Array([0, 255]) }
    await db.prisma.reading.create({ data })
    await client({ log: 'deletionLog' }).reading.deleteMany()
    expect((await db.prisma.deletionLog.findFirstOrThrow()).key).toBe(
      '{"serial":"1152921504606846976","step":"0.00000001","at":"1970-01-01T00:00:00.000Z","sensor":"AP8="}',
    )
  })

  test('the log has an entry in format 1 for each row, written in the same transaction', async () => {
    await blog()
    const prisma = client({ log: 'deletionLog' })
    const undone = prisma.$transaction((tx) => tx.user.delete(ann).then(() => Promise.reject(new Error('undo'))))
    await expect(undone).rejects.toThrow('undo')
    await prisma.$withContext({ actor: 7 }, () => prisma.post.trash({ where: { id: 2 }, reason: 'spam' }))
    await prisma.post.restore({ where: { id: 2 } })
    await prisma.comment.hardDelete({ where: { id: 3 } })
    const entry = (model, id, action, actor = null, reason = null) => ({
      format: 1,
      model,
      key: `{"id":${id}}`,
      action,
      actor,
      reason,
      at: NOW,
    })
    expect(await db.prisma.deletionLog.findMany({ orderBy: { id: 'asc' }, omit: { id: true } })).toEqual([
      entry('Post', 2, 'delete', '7', 'spam'),
      entry('Comment', 3, 'delete', '7', 'spam'),
      entry('Post', 2, 'restore'),
      entry('Comment', 3, 'restore'),
      entry('Comment', 3, 'hardDelete'),
    ])
  })

  test.each([
    [{ models: { psot: {} } }, /no model psot. Did you mean post\?/],
    [{ models: { legacy: { field: 'goneat' } } }, /Did you mean goneAt\?/],
    [{ models: { post: { field: 'title' } } }, /Post.title cannot mark deleted rows/],
    [{ models: { legacy: {} } }, /Legacy has no soft-delete marker/],
    [{ models: { post: { feild: 'x' } } }, /Did you mean field\?/],
    [{ models: { post: { relations: { coments: 'keep' } } } }, /Did you mean comments\?/],
    [{ models: { post: { relations: { comments: 'skip' } } } }, /must be "follow" or "keep"/],
    [{ models: { user: { free: ['id'] } } }, /User.id is Int/],
    [{ models: { user: { reason: 'email' } } }, /Make it optional/],
    [{ log: 'post' }, /Post needs the column "format Int"/],
    [{ checkForeignKeys: 'no' }, /must be true or false/],
    [{ now: NOW }, /must be a function/],
  ])('the options %j are refused at set-up', (options, message) => {
    expect(() => client(options)).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringMatching(message) }),
    )
  })
})
