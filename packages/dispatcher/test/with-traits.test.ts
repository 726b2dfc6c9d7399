import { choices, status } from '@prisma-traits/status'
import { expect, test } from 'vitest'
import { dispatcher } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import { one, suite } from './support/history.ts'

const Urgency = choices(['low', 'high'], { numberFrom: 1 })
const Mood = choices({ calm: { value: 'c' }, angry: { value: 'a' } })

suite('beside other traits,', ({ db, traced, at }) => {
  test.each([[{}], [{ phase: 'before' }], [{ merge: true }], [{ durable: true }]])(
    'an event says whether it is of a cascade: %j',
    async (options) => {
      const heard = []
      const hear = ({ model, action, isCascade }) => heard.push(`${model} ${action}${isCascade ? '!' : ''}`)
      const handlers = (name) => (on) => [on.match({}, hear, { name, ...options })]
      const prisma = traced({ outbox: outbox(), models: { post: handlers('post'), comment: handlers('comment') } })
      const lines = async (write) => {
        await write
        await createRelay(prisma).runOnce()
        return heard.splice(0).sort()
      }
      const create = {
        id: 1,
        title: 'a',
        comments: { create: { id: 1, text: 'a', editor: { create: { id: 2, email: 'b' } } } },
      }
      expect(await lines(prisma.user.create({ data: { id: 1, email: 'a', posts: { create } } }))).toEqual([
        'comment created',
        'post created',
      ])
      const nested = prisma.user.update({ ...one, data: { posts: { deleteMany: {} } } })
      expect(await lines(nested)).toEqual(['comment softDeleted!', 'post softDeleted'])
      expect(await lines(prisma.post.restore(one))).toEqual(['comment restored!', 'post restored'])
      expect(await lines(prisma.user.hardDelete({ where: { id: 2 } }))).toEqual(
        options.phase ? [] : ['comment updated!'],
      )
      expect(await lines(prisma.user.delete(one))).toEqual(['comment softDeleted!', 'post softDeleted!'])
      expect(await lines(prisma.user.restoreMany({ skipBlocked: true }))).toEqual([
        'comment restored!',
        'post restored!',
      ])
      expect(await lines(prisma.post.hardDelete(one))).toEqual(['comment deleted!', 'post deleted'])
    },
  )

  test('on.state takes the name of a choice', async () => {
    const heard = []
    const machines = () =>
      status({
        models: {
          post: [
            { field: 'urgency', choices: Urgency },
            { field: 'mood', choices: Mood },
          ],
        },
      })
    const angry = (on) => on.state('mood', 'angry', () => heard.push('angry'), { from: 'calm' })
    const urgent = (on) => on.state('urgency', ['high'], () => heard.push('high'))
    const prisma = db.prisma
      .$extends(machines())
      .$extends(dispatcher({ models: { post: (on) => [angry(on), urgent(on)] } }))
    await prisma.post.createMany({ data: [1, 2].map((id) => ({ id, title: 'a' })) })
    await prisma.post.transition({ ...one, to: 'high', data: { mood: 'a' } })
    const statusLast = db.prisma.$extends(dispatcher({ all: (on) => [angry(on)] })).$extends(machines())
    await statusLast.post.transition({ where: { id: 2 }, to: 'angry' })
    expect(heard).toEqual(['angry', 'high', 'angry'])
    expect(() => db.prisma.$extends(dispatcher({ all: (on) => [urgent(on)] }))).toThrow(
      'put status() before dispatcher()',
    )
  })

  test('the deletion log takes more columns from the context, and none of its own', async () => {
    const logging = (columns) => traced({ soft: { log: { into: 'deletionLog', columns } } })
    const prisma = logging(({ ip }) => ({ ip }))
    await prisma.user.create({ data: { id: 1, email: 'a', posts: { create: { id: 1, title: 'a' } } } })
    await expect(logging(() => ({ actor: 'x' })).user.delete(one)).rejects.toThrow('does not take actor')
    await prisma.$withContext({ ip: '192.0.2.1' }, () => at(1, prisma.user.delete(one)))
    await prisma.user.restore(one)
    const entries = await db.prisma.deletionLog.findMany({ orderBy: { id: 'asc' } })
    expect(entries.map(({ action, ip }) => `${action} ${ip}`)).toEqual([
      'delete 192.0.2.1',
      'delete 192.0.2.1',
      'restore null',
      'restore null',
    ])
  })
})
