import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import { DUE, rolledBack, suite, where } from './support.ts'

const [IMPORTER, PERSON] = [1, 10]
const imported = { title: 'imported', body: 'imported' }
const drop = { model: 'Post', key: where, field: 'title', value: 'imported', priority: IMPORTER, heldAt: PERSON }

suite('priorities', ({ db, extend, load, stored }) => {
  const ranked = (options) => extend({ priorities: { field: 'priorities', ...options } })
  const at = (priority, write, prisma = ranked()) => prisma.$withContext({ priority }, () => write(prisma))
  const update = (data) => (prisma) => prisma.post.update({ where, data })
  const claimTitle = (prisma) => at(PERSON, update({ title: 'mine' }), prisma)

  test.each([
    ['$save', async (prisma) => (await load(prisma)).$change(imported).$save()],
    ['changeAndSave', ({ post }) => post.changeAndSave({ data: imported })],
    ['update', update(imported)],
    ['updateMany', ({ post }) => post.updateMany({ data: imported })],
    ['upsert', ({ post }) => post.upsert({ where, create: {}, update: imported })],
    [
      'a nested update',
      ({ author }) => author.update({ where, data: { posts: { update: { where, data: imported } } } }),
    ],
    ['a batch transaction', (prisma) => prisma.$transaction([update(imported)(prisma)])],
  ])('%s at a lower priority skips the held column, and says so', async (_, write) => {
    const [prisma, drops] = [ranked(), []]
    await claimTitle()
    await prisma.$withContext({ priority: IMPORTER, onDropped: (one) => drops.push(one) }, () => write(prisma))
    const { title, body, priorities } = await stored()
    expect([title, body, priorities]).toEqual(['mine', 'imported', { v: 1, fields: { title: PERSON, body: IMPORTER } }])
    expect(drops).toEqual([drop])
  })

  test('a tracked row lists what was dropped, and takes the stored value', async () => {
    await claimTitle()
    const post = (await load(ranked())).$change(imported)
    await at(IMPORTER, () => post.$save())
    expect([post.$dropped, post.title, post.$isDirty()]).toEqual([[drop], 'mine', false])
    expect(Object.keys(post.$savedChanges)).toEqual(['body'])
  })

  test('an equal or higher priority overwrites', async () => {
    await claimTitle()
    expect((await at(PERSON, update({ title: 'b' }))).title).toBe('b')
    expect((await at(11, update({ title: 'c' }))).priorities.fields).toEqual({ title: 11 })
  })

  test('a create claims the columns that it gives, and each row of a bulk write keeps its own', async () => {
    await at(PERSON, ({ post }) => post.createMany({ data: [{ title: 'mine' }] }))
    await at(IMPORTER, ({ post }) => post.updateMany({ data: imported }))
    expect([await stored(), await stored(2)]).toMatchObject([imported, { title: 'mine', body: 'imported' }])
  })

  test('with no priority a write ranks lowest, or as the default says', async () => {
    await claimTitle()
    expect((await update({ title: 'b' })(ranked())).title).toBe('mine')
    expect((await update({ title: 'b' })(ranked({ default: PERSON }))).title).toBe('b')
  })

  test('protect limits the columns, and other writes cost no statement', async () => {
    await claimTitle()
    const write = ({ post }) => post.updateMany({ data: { title: 'b' } })
    const sent = await db.statements(() => write(ranked({ protect: ['body'] })))
    expect((await stored()).title).toBe('b')
    expect(sent).toHaveLength((await db.statements(() => write(db.prisma))).length)
  })

  test('a link made through a relation is held like its column', async () => {
    await at(PERSON, update({ author: { disconnect: true } }))
    expect((await at(IMPORTER, update({ author: { connect: where } }))).authorId).toBeNull()
  })

  test('writing the column itself releases the row, but writing the row back whole does not', async () => {
    const row = await claimTitle()
    const echoed = await at(IMPORTER, update({ ...row, ...imported }))
    expect([echoed.title, echoed.priorities.fields.title, echoed.priorities.fields.body]).toEqual([
      'mine',
      PERSON,
      IMPORTER,
    ])
    await update({ priorities: {} })(ranked())
    expect((await at(IMPORTER, update(imported))).title).toBe('imported')
  })

  test('nothing is reported for an equal value, or for a write that is rolled back', async () => {
    const [prisma, drops] = [ranked(), []]
    await claimTitle()
    await prisma.$withContext({ onDropped: (one) => drops.push(one) }, async () => {
      await update({ title: 'mine' })(prisma)
      await rolledBack(prisma, update(imported))
    })
    expect(drops).toEqual([])
  })

  test('a write that is dropped whole moves no time and no version', async () => {
    const prisma = extend({ priorities: 'priorities', version: 'version' })
    await at(PERSON, update({ title: 'mine', updatedAt: DUE }), prisma)
    for (const client of [prisma, prisma.$extends(timestamps())]) {
      expect(await update({ title: 'b' })(client)).toMatchObject({ title: 'mine', updatedAt: DUE, version: 1 })
      expect(await client.post.changeAndSave({ data: { title: 'b' } })).toEqual({ count: 0, matched: 1 })
    }
  })

  test('a claim alone is no significant change', async () => {
    const post = await at(PERSON, update({ title: 'a' }), ranked().$extends(timestamps({ ignoreEqual: true })))
    expect(post).toMatchObject({ updatedAt: DUE, priorities: { fields: { title: PERSON } } })
  })

  test('the marker is never held, but columns written beside it are', async () => {
    const prisma = ranked().$extends(softDelete())
    await at(PERSON, update({ title: 'mine', deletedAt: null }), prisma)
    await at(IMPORTER, update({ title: 'b', deletedAt: DUE }), prisma)
    expect(await stored()).toMatchObject({ title: 'mine', deletedAt: DUE })
  })

  test('a transition that is outranked throws', async () => {
    const prisma = ranked().$extends(
      status({ models: { post: { field: 'stage', transitions: { draft: ['live'], live: ['draft'] } } } }),
    )
    await at(PERSON, ({ post }) => post.transition({ where, to: 'live' }), prisma)
    await expect(prisma.post.transition({ where, to: 'draft' })).rejects.toThrow('higher save priority')
    await expect(prisma.post.transition({ where, to: 'live' })).rejects.toThrow('in that state already')
  })

  test('a person and an importer that race leave the value of the person', async () => {
    await Promise.all(
      [IMPORTER, IMPORTER, PERSON, IMPORTER, IMPORTER].map((rank) => at(rank, update({ title: `${rank}` }))),
    )
    expect((await stored()).title).toBe(`${PERSON}`)
  })

  test.each(['high', -1, Number.NaN])('the priority %s is refused', async (priority) => {
    await expect(at(priority, update(imported))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
  })

  test('a record in another format is refused, not overwritten', async () => {
    await update({ priorities: { v: 2, fields: {} } })(db.prisma)
    await expect(at(PERSON, update(imported))).rejects.toMatchObject({ code: 'UNKNOWN_FORMAT', field: 'priorities' })
  })
})
