import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { archive } from '@prisma-traits/archive'
import { defineTrait } from '@prisma-traits/core'
import { expect, onTestFinished, test } from 'vitest'
import { auditTrail, removeFiles } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import { byId, ofTenant, one, suite } from './support/history.ts'

const MODELS = ['user', 'post', 'comment', 'invoice']
const NOTHING = { rows: {}, archivedRows: {}, auditEntries: 0, deletionLogEntries: 0, outboxEvents: 0, otherTrails: [] }

suite('erase', ({ db, traced }) => {
  /** Ann and Bob each have three posts with a comment. Of those, the second is archived and the third deleted for good. */
  async function world({ soft = {}, base = db.prisma, onUser = () => [], isArchived = true } = {}) {
    const folder = mkdtempSync(join(tmpdir(), 'erase-'))
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
    const [delivered, removed] = [[], []]
    const durable = (on, name) => on.match({}, (event) => delivered.push(event), { name, durable: true })
    const prisma = traced({
      base: base.$extends(archive({ source: db.url, target: `file:${join(folder, 'archive.db')}` })),
      soft: { log: 'deletionLog', ...soft },
      outbox: outbox(),
      models: {
        user: (on) => [durable(on, 'user'), ...onUser(on)],
        post: (on) => [
          durable(on, 'post'),
          removeFiles(on, { fields: ['cover'], remove: (file) => removed.push(file) }),
        ],
        comment: (on) => [durable(on, 'comment')],
        tag: (on) => [on.linked('posts', () => {}, { name: 'tagged', durable: true })],
      },
    })
    await prisma.tag.create({ data: { name: 'shared' } })
    for (const [id, name] of [
      [1, 'ann'],
      [2, 'bob'],
    ]) {
      const create = [1, 2, 3].map((n) => ({
        id: id * 10 + n,
        title: name,
        cover: `${name}${n}`,
        tags: { connect: { name: 'shared' } },
        comments: { create: { id: id * 10 + n, text: name } },
      }))
      await prisma.user.create({ data: { id, email: name, posts: { create } } })
      await prisma.post.delete(byId(id * 10 + 2))
      await prisma.post.hardDelete(byId(id * 10 + 3))
    }
    if (isArchived) await prisma.post.archive()
    removed.length = 0

    /** All that is stored anywhere, but for the events that tell of an erasure. */
    async function stored() {
      const all = []
      for (const model of [...MODELS, 'auditLog', 'deletionLog', 'outboxEvent'])
        all.push(...(await db.prisma[model].findMany({ orderBy: { id: 'asc' } })))
      for (const model of MODELS) all.push(...(await prisma[model].findArchived()))
      return all.map((row) => JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? `${value}` : value)))
    }
    const holding = async (text) => (await stored()).filter((row) => row.includes(text))
    return { prisma, delivered, removed, stored, holding }
  }

  test("takes a row and its cascade out of every store, says what it took, and leaves others' alone", async () => {
    const { prisma, holding, removed } = await world()
    const others = await holding('bob')
    expect(await prisma.user.erase({ where: { email: 'ann' } })).toEqual({
      rows: { user: 1, post: 1, comment: 1 },
      archivedRows: { post: 1, comment: 1 },
      auditEntries: 11,
      deletionLogEntries: 4,
      outboxEvents: 14,
      otherTrails: [],
    })
    expect([await holding('ann'), await holding('bob'), removed.sort()]).toEqual([[], others, ['ann1', 'ann2']])
    expect([await db.prisma.deletionLog.count(), await prisma.user.history(one)]).toEqual([4, []])
    expect(await prisma.user.erase(one)).toEqual(NOTHING)
    expect(await prisma.post.unarchive(byId(22))).toMatchObject({ byModel: { post: 1, comment: 1 } })
  })

  test('tells durable handlers of each row, by its key alone', async () => {
    const { prisma, delivered } = await world()
    await prisma.user.erase(one)
    await createRelay(prisma).runOnce()
    const told = delivered
      .filter(({ isErased }) => isErased)
      .map(({ model, action, row }) => `${model} ${action} ${JSON.stringify(row)}`)
    expect(told.sort()).toEqual(
      [
        ['comment', 11],
        ['comment', 12],
        ['post', 11],
        ['post', 12],
        ['user', 1],
      ].map(([model, id]) => `${model} deleted {"id":${id}}`),
    )
  })

  test.each([
    ['soft-deleted', ({ user }) => user.delete(one)],
    ['archived', ({ user }) => user.delete(one).then(() => user.archive())],
    ['deleted for good', ({ user }) => user.hardDelete(one)],
  ])('takes a row that is %s already', async (_, remove) => {
    const { prisma, holding } = await world()
    await remove(prisma)
    const others = await holding('bob')
    await prisma.user.erase({ where: { email: 'ann' } })
    expect([await holding('ann'), await holding('bob')]).toEqual([[], others])
  })

  test('can be run again after a crash before or after any step in the archive', { timeout: 180_000 }, async () => {
    for (const step of [1, 2, 3, 4]) {
      await db.reset()
      const { prisma, holding } = await world()
      const real = prisma.user.$_chain().service('eraseArchived')
      let count = 0
      const mayCrash = () => (++count === step ? Promise.reject(new Error('crash')) : undefined)
      async function eraseArchived(...args) {
        await mayCrash()
        const erased = await real(...args)
        await mayCrash()
        return erased
      }
      const setup = () => ({ order: 1, services: { eraseArchived } })
      const crashing = prisma.$extends(defineTrait({ name: 'crashing', options: {}, optionNames: [], setup }))
      await expect(crashing.user.erase({ where: { email: 'ann' } })).rejects.toThrow('crash')
      await prisma.user.erase({ where: { email: 'ann' } })
      expect(await holding('ann')).toEqual([])
    }
  })

  test('changes nothing where a handler, a foreign key or an archived row refuses, or in a transaction', async () => {
    const refuse = ({ context }) => context.actor && Promise.reject(new Error('on hold'))
    const { prisma, stored, removed } = await world({ onUser: (on) => [on.deleted(refuse, { phase: 'after' })] })
    async function isRefused(call, error) {
      const before = await stored()
      await expect(call()).rejects.toMatchObject(error)
      expect([await stored(), removed]).toEqual([before, []])
    }
    await isRefused(() => prisma.$withContext({ actor: 1 }, () => prisma.user.erase(one)), { message: 'on hold' })
    await isRefused(() => prisma.$transaction((tx) => tx.user.erase(one)), { code: 'UNSUPPORTED_QUERY' })
    await prisma.invoice.create({ data: { id: 1, userId: 1, address: 'ann' } })
    await isRefused(() => prisma.user.erase(one), { code: 'P2003' })
    await prisma.invoice.delete(one)
    await prisma.invoice.archive()
    await isRefused(() => prisma.user.erase(one), { code: 'P2003' })
  })

  test("follows soft delete's cascade where the key restricts, and is part of a transaction that reaches no archive", async () => {
    const { prisma, holding, stored } = await world({ soft: { relations: 'cascade' }, isArchived: false })
    await prisma.invoice.create({ data: { id: 1, userId: 1, address: 'ann' } })
    const before = await stored()
    await expect(prisma.$transaction([prisma.user.erase(one), prisma.user.delete(byId(9))])).rejects.toMatchObject({
      code: 'P2025',
    })
    expect(await stored()).toEqual(before)
    expect((await prisma.user.erase(one)).rows).toEqual({ user: 1, post: 2, comment: 2, invoice: 1 })
    expect(await holding('ann')).toEqual([])
  })

  test("takes nothing of another tenant's, there, archived or gone", async () => {
    const { prisma, stored } = await world()
    for (const step of [
      () => null,
      () => prisma.user.delete(one).then(() => prisma.user.archive()),
      () => prisma.user.hardDelete(byId(2)),
    ]) {
      await step()
      const before = await stored()
      for (const id of [1, 2]) expect(await ofTenant(prisma, { tenant: 'b' }).user.erase(byId(id))).toEqual(NOTHING)
      expect(await stored()).toEqual(before)
    }
  })

  test('follows an earlier key, and leaves a row that has taken a key since', async () => {
    const { prisma, holding } = await world()
    await prisma.post.update({ ...byId(11), data: { id: 19 } })
    for (const id of [11, 13])
      await prisma.post.create({
        data: { id, title: 'bob', authorId: 2, comments: { create: { id: id + 100, text: 'bob' } } },
      })
    const others = await holding('bob')
    await prisma.user.erase(one)
    expect([await holding('ann'), await holding('bob')]).toEqual([[], others])
  })

  test('takes the children that left while their parent had another key', async () => {
    const { prisma, holding } = await world()
    await prisma.user.update({ ...one, data: { id: 9 } })
    await prisma.user.erase(byId(9))
    expect(await holding('ann')).toEqual([])
  })

  test("keeps apart two tenants' rows that have had one key or one unique value", async () => {
    const { prisma, holding, stored } = await world()
    const [a, b] = ['a', 'b'].map((tenant) => ofTenant(prisma, { tenant }).user)
    await prisma.user.delete(one)
    await prisma.user.archive()
    await prisma.user.create({ data: { id: 1, email: 'cat', tenant: 'b' } })
    await prisma.user.create({ data: { id: 3, email: 'ann' } })
    const before = await stored()
    for (const erasing of [a.erase(one), b.erase(one), prisma.user.erase({ where: { email: 'ann' } })])
      await expect(erasing).rejects.toMatchObject({ code: 'AMBIGUOUS_ROW' })
    expect(await stored()).toEqual(before)

    for (const [email, tenant] of [
      ['dan', 'a'],
      ['zoe', 'b'],
      ['fay', 'a'],
    ]) {
      await prisma.user.hardDeleteMany(byId(4))
      await prisma.user.create({ data: { id: 4, email, tenant } })
      if (email !== 'zoe') continue
      const gone = await holding('dan')
      await b.erase(byId(4))
      expect([await holding('zoe'), await holding('dan')]).toEqual([[], gone])
    }
    await a.erase(byId(4))
    expect([await holding('dan'), await holding('fay')]).toEqual([[], []])
  })

  test.runIf(db.provider === 'mysql')('does not pass over a gone row that is named in another case', async () => {
    const { prisma } = await world({ isArchived: false })
    await prisma.user.hardDelete(one)
    await expect(prisma.user.erase({ where: { email: 'ANN' } })).rejects.toThrow('another case')
  })

  test('names a trail that it has not searched, and writes nothing into it', async () => {
    const { prisma } = await world({ isArchived: false, onUser: (on) => [auditTrail(on, { into: 'textLog' })] })
    const count = await db.prisma.textLog.count()
    expect([(await prisma.user.erase(one)).otherTrails, await db.prisma.textLog.count()]).toEqual([['textLog'], count])
  })

  test.skipIf(db.provider === 'mysql')('fails where a trigger keeps the entries', async () => {
    const { prisma, stored } = await world({ isArchived: false })
    const [create, drop] =
      db.provider === 'sqlite'
        ? ['CREATE TRIGGER keep BEFORE DELETE ON "AuditLog" BEGIN SELECT RAISE(IGNORE); END', 'DROP TRIGGER keep']
        : ['CREATE RULE keep AS ON DELETE TO "AuditLog" DO INSTEAD NOTHING', 'DROP RULE keep ON "AuditLog"']
    await db.execute(create)
    onTestFinished(() => db.execute(drop))
    const before = await stored()
    await expect(prisma.user.erase(one)).rejects.toMatchObject({ code: 'ERASE_INCOMPLETE' })
    expect(await stored()).toEqual(before)
  })
})
