import { beforeEach, expect, test } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import { byId, one, suite } from './support/history.ts'

const named = (...names) => names.map((name) => ({ name }))
const tags = (write) => (prisma) => prisma.post.update({ ...one, data: { tags: write } })
const posts = (name, write) => (prisma) => prisma.tag.update({ where: { name }, data: { posts: write } })

suite('links', ({ db, traced }) => {
  beforeEach(async () => {
    await db.prisma.tag.createMany({ data: named('a', 'b', 'c') })
    await db.prisma.user.create({
      data: { id: 1, email: 'a', posts: { create: { id: 1, title: 'a', tags: { connect: named('a', 'b') } } } },
    })
  })
  function listening(options = {}) {
    const heard = []
    const hear = ({ action, row, other, isCascade }) =>
      heard.push(`${action === 'linked' ? '+' : '-'}${row.id}${other.name}${isCascade ? ' by cascade' : ''}`)
    const post = (on) => [on.linked('tags', hear, options), on.unlinked('tags', hear, options)]
    return { heard, prisma: traced({ models: { post } }) }
  }

  test.each([
    ['connect', tags({ connect: named('b', 'c') }), ['+1c']],
    ['disconnect', tags({ disconnect: named('b', 'c') }), ['-1b']],
    ['set', tags({ set: named('b', 'c') }), ['+1c', '-1a']],
    ['create', tags({ create: named('d') }), ['+1d']],
    [
      'connectOrCreate',
      tags({ connectOrCreate: named('a', 'c', 'd').map((where) => ({ where, create: where })) }),
      ['+1c', '+1d'],
    ],
    ['upsert', tags({ upsert: { where: { name: 'd' }, create: { name: 'd' }, update: {} } }), ['+1d']],
    ['a nested delete', tags({ delete: named('a') }), ['-1a by cascade']],
    ['a new row', ({ post }) => post.create({ data: { id: 2, title: 'b', tags: { connect: named('a') } } }), ['+2a']],
    ['the other side', posts('c', { connect: { id: 1 } }), ['+1c']],
    ['a set on the other side', posts('a', { set: [] }), ['-1a']],
    [
      'a deeper write',
      ({ user }) => user.update({ ...one, data: { posts: { update: { ...one, data: { tags: { set: [] } } } } } }),
      ['-1a', '-1b'],
    ],
    ['a delete of the other side', ({ tag }) => tag.deleteMany(), ['-1a by cascade', '-1b by cascade']],
    ['a cascade', ({ user }) => user.hardDelete(one), ['-1a by cascade', '-1b by cascade']],
    ['a soft delete', ({ post }) => post.delete(one), []],
    ['a quiet write', ({ post }) => tags({ set: [] })({ post: post.quietly() }), []],
  ])('%s is heard for the pairs that it changes', async (_, write, lines) => {
    const { prisma, heard } = listening()
    await write(prisma)
    expect(heard.sort()).toEqual(lines)
  })

  test('a handler after the write can refuse it, and one after the commit hears of no rollback', async () => {
    const refuse = ({ row, tx }) =>
      tx.post.count(byId(row.id)).then((count) => Promise.reject(new Error(`no ${count}`)))
    const { prisma, heard } = listening()
    prisma.$listen({ models: { tag: (on) => [on.unlinked('posts', refuse, { phase: 'after' })] } })
    await expect(tags({ set: named('c') })(prisma)).rejects.toThrow('no 1')
    expect([heard, await db.prisma.tag.count({ where: { posts: { some: {} } } })]).toEqual([[], 2])
  })

  test('a relation to the same model is heard from its own side, with whole rows, through the outbox', async () => {
    const heard = []
    const user = (on) => [on.linked('followers', (event) => heard.push(event), { name: 'greet', durable: true })]
    const prisma = traced({ outbox: outbox(), models: { user } })
    const other = await prisma.user.create({ data: { id: 2, email: 'b', follows: { connect: { id: 1 } } } })
    await createRelay(prisma).runOnce()
    const row = await prisma.user.findUnique(one)
    expect(heard).toMatchObject([{ model: 'user', action: 'linked', relation: 'followers', row, other }])
  })

  test('of writers who race to make one link, one is heard', async () => {
    const { prisma, heard } = listening()
    const writes = [tags({ connect: named('c') }), posts('c', { connect: { id: 1 } })]
    await Promise.all([...writes, ...writes].map((write) => write(prisma)))
    expect(heard).toEqual(['+1c'])
  })

  test('cost nothing where nobody listens', async () => {
    const write = tags({ connect: named('a') })
    const prisma = db.prisma.$extends(dispatcher({ models: { user: (on) => [on.linked('follows', () => {})] } }))
    expect(await db.statements(() => write(prisma))).toEqual(await db.statements(() => write(db.prisma)))
  })

  test.each([
    [{ models: { post: (on) => [on.linked('comments', () => {})] } }, 'listen to the model that holds them'],
    [{ models: { post: (on) => [on.linked('tag', () => {})] } }, 'tags'],
    [{ models: { post: (on) => [on.linked('tags', () => {}, { phase: 'before' })] } }, 'in the phase after'],
    [{ all: (on) => [on.unlinked('tags', () => {})] }, 'under models'],
  ])('refuse a bad handler: %#', (options, text) => {
    expect(() => db.prisma.$extends(dispatcher(options))).toThrow(text)
  })
})
