import { status } from '@prisma-traits/status'
import { expect, onTestFinished, test } from 'vitest'
import { history } from '../src/history.ts'
import { auditTrail, dispatcher } from '../src/index.ts'
import { byId, minute, ofTenant, one, suite } from './support/history.ts'

const actions = (entries) => entries.map(({ action }) => action)
const GAP = { code: 'HISTORY_GAP' }

suite('history', ({ db, traced, at }) => {
  /** Post 1 is called a from minute 1, b from minute 2 and c from minute 3. */
  async function retitled(prisma = traced()) {
    await at(1, prisma.post.create({ data: { id: 1, title: 'a' } }))
    await at(2, prisma.post.update({ ...one, data: { title: 'b', stage: 'REVIEW' } }))
    await at(3, prisma.post.updateMany({ data: { title: 'c' } }))
    return prisma
  }
  const titleAt = async (post, moment) => (await post.asOf({ ...one, at: moment }))?.title ?? null

  test('gives entries newest first, in their own types, with who and why', async () => {
    const prisma = await retitled()
    await at(4, null)
    await prisma.$withContext({ actor: 7, reason: 'spam' }, () => prisma.post.delete(one))
    const entries = await prisma.post.history(one)
    expect(actions(entries)).toEqual(['softDeleted', 'updated', 'updated', 'created'])
    expect(entries[0]).toEqual({
      id: 4,
      at: minute(4),
      action: 'softDeleted',
      actor: '7',
      reason: 'spam',
      changes: { deletedAt: { from: null, to: minute(4) }, updatedAt: { from: minute(3), to: minute(4) } },
      redacted: [],
    })
  })

  test('comes in pages, also past the size of its own reads', async () => {
    const { tag } = traced()
    const where = { name: 'a' }
    await tag.create({ data: where })
    const entry = { format: 1, model: 'tag', rowId: 'a', action: 'updated', changes: {} }
    await db.prisma.auditLog.createMany({ data: Array.from({ length: 449 }, () => entry) })
    const ids = []
    for (
      let page = await tag.history({ where });
      page.length > 0;
      page = await tag.history({ where, take: 150, before: page.at(-1) })
    )
      ids.push(...page.map(({ id }) => id))
    expect(ids).toEqual(Array.from({ length: 450 }, (_, index) => 450 - index))
  })

  test('opens entries of format 1, and refuses those of a later one', async () => {
    const stored = `{"team":{"from":null,"to":"a"},"number":{"from":null,"to":"9007199254740993"},
      "at":{"from":null,"to":"2024-05-06T07:08:09.010Z"},"amount":{"from":null,"to":"1.5"},"ratio":{"from":null,"to":"-Infinity"},
      "flag":{"from":null,"to":false},"bytes":{"from":null,"to":"AQI="},"json":{"from":null,"to":{"a":[1]}},"dropped":{"from":null,"to":1}}`
    const data = {
      format: 1,
      model: 'sample',
      rowId: '["a","9007199254740993"]',
      action: 'created',
      changes: JSON.parse(stored),
    }
    await db.prisma.auditLog.create({ data })
    const { sample } = db.prisma.$extends(history({ from: 'auditLog' }))
    const where = { team_number: { team: 'a', number: 9007199254740993n } }
    const [{ changes }] = await sample.history({ where })
    expect(Object.fromEntries(Object.entries(changes).map(([name, { to }]) => [name, to]))).toEqual({
      ...where.team_number,
      at: new Date('2024-05-06T07:08:09.010Z'),
      amount: new db.Prisma.Decimal('1.5'),
      ratio: -Infinity,
      flag: false,
      bytes: Uint8Array.of(1, 2),
      json: { a: [1] },
    })
    await db.prisma.auditLog.updateMany({ data: { format: 2 } })
    await expect(sample.history({ where })).rejects.toMatchObject({ code: 'HISTORY_UNREADABLE' })
  })

  test('reads a trail that has no counter and holds text', async () => {
    let count = 0
    const data = (entry) => ({ ...entry, changes: JSON.stringify(entry.changes), at: minute(++count) })
    const prisma = db.prisma
      .$extends(dispatcher({ all: (on) => [auditTrail(on, { into: 'textLog', data })] }))
      .$extends(history({ from: 'textLog', time: 'at' }))
    const { post } = await retitled(prisma)
    expect([actions(await post.history(one)), await titleAt(post, minute(2))]).toEqual([
      ['updated', 'updated', 'created'],
      'b',
    ])
  })

  test("keeps a handler's write after the write that it follows", async () => {
    const edit = ({ tx }) => tx.comment.updateMany({ data: { text: 'edited' } })
    const prisma = traced({ models: { post: (on) => [on.created(edit, { phase: 'after' })] } })
    await prisma.post.create({ data: { id: 1, title: 'a', comments: { create: { id: 1, text: 'new' } } } })
    expect(actions(await prisma.comment.history(one))).toEqual(['updated', 'created'])
  })

  test('follows a row through a change of its key, and does not take the entries of a key in another case', async () => {
    const { tag } = traced()
    await at(1, tag.create({ data: { name: 'a', color: 'red' } }))
    await at(2, tag.update({ where: { name: 'a' }, data: { name: 'b' } }))
    await at(3, tag.create({ data: { name: 'a' } }))
    await db.prisma.auditLog.create({ data: { format: 1, model: 'tag', rowId: 'B', action: 'deleted', changes: {} } })
    expect(await tag.asOf({ where: { name: 'b' }, at: minute(1) })).toEqual({ name: 'a', color: 'red' })
    expect(actions(await tag.history({ where: { name: 'b' } }))).toEqual(['updated', 'created'])
    expect(await tag.history({ where: { name: 'a' } })).toMatchObject([{ at: minute(3) }])
    await tag.delete({ where: { name: 'a' } })
    expect(await tag.revert({ where: { name: 'b' }, to: minute(1) })).toEqual({ name: 'a', color: 'red' })
  })

  test("shows nothing of another tenant's row, there or gone, nor what the client omits", async () => {
    const base = db.connect({ poolSize: 2, omit: { user: { password: true } } })
    onTestFinished(() => base.$disconnect())
    const prisma = traced({ base })
    await at(1, prisma.user.createMany({ data: [1, 2].map((id) => ({ id, email: `${id}`, password: 'secret' })) }))
    await at(2, prisma.user.hardDelete(byId(2)))
    const [own, other] = ['a', 'b'].map((tenant) => ofTenant(prisma, { tenant }).user)
    for (const id of [1, 2]) {
      const args = { ...byId(id), at: minute(1) }
      expect([await other.history(byId(id)), await other.asOf(args)]).toEqual([[], null])
      await expect(other.revert({ ...byId(id), to: minute(1) })).rejects.toMatchObject({ code: 'P2025' })
      const seen = [await own.history(byId(id)), await own.asOf(args)]
      expect([seen[0].length, seen[1].id, JSON.stringify(seen).includes('secret')]).toEqual([id, id, false])
    }
    await expect(ofTenant(prisma, { posts: { none: {} } }).user.history(byId(2))).rejects.toThrow('cannot show')
    await prisma.user.create({ data: { id: 2, email: 'new', tenant: 'b' } })
    expect(actions(await other.history(byId(2)))).toEqual(['created'])
  })

  test.runIf(db.provider === 'postgresql')('does not take a row that a policy hides for one that is gone', async () => {
    await retitled()
    const base = db.connect({ poolSize: 2, url: await db.createRole({ Post: 'ALL', AuditLog: 'ALL' }) })
    await db.execute('ALTER TABLE "Post" ENABLE ROW LEVEL SECURITY')
    onTestFinished(() => db.execute('ALTER TABLE "Post" DISABLE ROW LEVEL SECURITY').then(() => base.$disconnect()))
    const { post } = traced({ base })
    await expect(post.history(one)).rejects.toMatchObject({ code: 'UNSUPPORTED_QUERY' })
    expect([(await post.erase(one)).auditEntries, await db.prisma.auditLog.count()]).toEqual([0, 3])
  })

  test('asOf takes a time or an entry, and is null before the row and while it is deleted', async () => {
    const prisma = await retitled()
    const { post } = prisma
    await at(4, post.delete(one))
    await at(5, post.restore(one))
    await at(6, post.hardDelete(one))
    const titles = []
    for (const count of [0, 1, 2, 3, 4, 5, 6]) titles.push(await titleAt(post, minute(count)))
    expect(titles).toEqual([null, 'a', 'b', 'c', null, 'c', null])
    const second = (await post.history(one)).at(-2)
    expect([await titleAt(post, second), await titleAt(post, String(second.id))]).toEqual(['b', 'b'])
    const args = { ...one, at: minute(4), select: { deletedAt: true } }
    expect(await prisma.$transaction([post.withDeleted().asOf(args)])).toEqual([{ deletedAt: minute(4) }])
  })

  test('asOf throws between the entries that an unnoted write lies between, and only there', async () => {
    const { post } = await retitled()
    await post.quietly().update({ ...one, data: { title: 'unnoted', updatedAt: minute(3) } })
    await at(5, post.update({ ...one, data: { title: 'e' } }))
    await expect(titleAt(post, minute(4))).rejects.toMatchObject({ ...GAP, field: 'title' })
    expect([await titleAt(post, minute(2)), await titleAt(post, minute(5))]).toEqual(['b', 'e'])
    expect(await post.asOf({ ...one, at: minute(4), select: { stage: true } })).toEqual({ stage: 'REVIEW' })
    await db.prisma.post.update({ ...one, data: { cover: 'raw' } })
    await expect(titleAt(post, minute(2))).rejects.toMatchObject({ ...GAP, field: 'cover' })
    await db.prisma.post.delete(one)
    await expect(titleAt(post, minute(6))).rejects.toThrow('deleted past the trail')
  })

  test('asOf knows a row that is older than the trail from its first entry on', async () => {
    await db.prisma.post.create({ data: { id: 1, title: 'old' } })
    const { post } = traced()
    await expect(titleAt(post, minute(1))).rejects.toMatchObject(GAP)
    await at(2, post.update({ ...one, data: { cover: 'x' } }))
    await at(3, post.update({ ...one, data: { title: 'new' } }))
    await expect(titleAt(post, minute(1))).rejects.toMatchObject(GAP)
    expect(await titleAt(post, minute(2))).toBe('old')
  })

  test('a redacted or ignored field is never guessed', async () => {
    const { user, post } = traced({ audit: { redact: ['password'], ignore: ['cover'] } })
    await at(
      1,
      user.create({ data: { id: 1, email: 'a', password: 'one', posts: { create: { id: 1, title: '[redacted] ' } } } }),
    )
    await at(2, user.update({ ...one, data: { email: 'b' } }))
    await expect(user.asOf({ ...one, at: minute(1) })).rejects.toMatchObject({
      code: 'HISTORY_REDACTED',
      field: 'password',
    })
    expect(await user.asOf({ ...one, at: minute(1), omit: { password: true } })).toMatchObject({ email: 'a' })
    await expect(post.asOf({ ...one, at: minute(1) })).rejects.toMatchObject({ ...GAP, field: 'cover' })
    expect(await user.revert({ ...one, to: minute(1) })).toMatchObject({ email: 'a', password: 'one' })
    await at(3, user.update({ ...one, data: { email: 'c', password: 'two' } }))
    expect((await user.history(one))[0]).toMatchObject({ redacted: ['password'], changes: { email: { to: 'c' } } })
    await expect(user.revert({ ...one, to: minute(1) })).rejects.toMatchObject({ code: 'HISTORY_REDACTED' })
    expect(await user.revert({ ...one, to: minute(1), fields: ['email'] })).toMatchObject({
      email: 'a',
      password: 'two',
    })
  })

  test('revert is an ordinary write: stamped, noted, heard, and held to the machine', async () => {
    const heard = []
    const machine = status({ models: { post: { field: 'stage', transitions: { DRAFT: ['REVIEW'] } } } })
    const models = { post: (on) => [on.changed('title', ({ row }) => heard.push(row.title))] }
    const { post } = await retitled(traced({ base: db.prisma.$extends(machine), models }))
    expect(await at(4, post.revert({ ...one, to: minute(2), include: { tags: true } }))).toMatchObject({
      title: 'b',
      createdAt: minute(1),
      updatedAt: minute(4),
      tags: [],
    })
    await expect(post.revert({ ...one, to: minute(1) })).rejects.toMatchObject({ code: 'ILLEGAL_TRANSITION' })
    await expect(post.revert({ ...one, to: minute(0) })).rejects.toThrow('call delete')
    expect([heard, (await post.history(one)).length]).toEqual([['b', 'c', 'b'], 4])
  })

  test('revert restores a deleted row with its cascade, or leaves it deleted, and makes a gone one again', async () => {
    const prisma = traced()
    const { user } = prisma
    await at(1, user.create({ data: { id: 1, email: 'a', posts: { create: { id: 1, title: 'a' } } } }))
    await at(2, user.update({ ...one, data: { email: 'b' } }))
    await at(3, user.delete(one))
    await user.create({ data: { id: 2, email: 'a' } })
    await expect(user.revert({ ...one, to: minute(1) })).rejects.toMatchObject({ code: 'P2002' })
    expect(await prisma.post.count()).toBe(0)
    await user.hardDelete(byId(2))
    const first = await at(4, user.revert({ ...one, to: minute(1) }))
    expect([first, await prisma.post.count()]).toMatchObject([{ email: 'a', deletedAt: null }, 1])
    await at(5, user.hardDelete(one))
    expect(await prisma.$transaction((tx) => tx.user.revert({ ...one, to: minute(4) }))).toEqual(first)
  })

  test('revert puts no row into another tenant, by an old value or by a default', async () => {
    const prisma = traced()
    await at(1, prisma.user.create({ data: { id: 1, email: 'a' } }))
    await at(2, prisma.user.update({ ...one, data: { tenant: 'b' } }))
    const { user } = ofTenant(prisma, { tenant: 'b' })
    await expect(user.revert({ ...one, to: minute(1) })).rejects.toThrow('had another tenant then')
    await at(3, prisma.user.hardDelete(one))
    await expect(user.revert({ ...one, to: minute(2), fields: ['email'] })).rejects.toThrow('only whole')
  })

  test.each([
    ['history', { where: { title: 'a' } }, 'needs a where with a value for id'],
    ['erase', { where: { id: undefined } }, 'needs a where with a value for id'],
    ['history', { ...one, take: 0 }, 'take as a whole number'],
    ['history', { ...one, before: 99 }, 'no entry with that id'],
    ['asOf', { ...one, at: '2030-01-01' }, 'A time is given as a Date'],
    ['asOf', { ...one, at: new Date(Number.NaN) }, 'must be a Date'],
    ['asOf', { ...one, at: minute(1), select: { tags: true } }, 'does not take tags'],
    ['revert', { ...one, to: minute(1), fields: ['titel'] }, 'title'],
  ])('%s refuses %j', async (method, args, text) => {
    const { post } = await retitled()
    await expect(post[method](args)).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining(text),
    })
  })

  test('refuses a model that is no trail, or has no time', () => {
    expect(() => db.prisma.$extends(history({ from: 'post' }))).toThrow('Post has no column model')
    expect(() => db.prisma.$extends(history({ from: 'textLog' }))).toThrow('the option time')
  })
})
