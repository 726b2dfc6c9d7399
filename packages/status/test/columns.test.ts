import { expect, test } from 'vitest'
import { choices } from '../src/index.ts'
import { ILLEGAL, NOW, suite, where } from './support.ts'

const Urgency = choices({ low: { value: 1, label: 'Can "wait"' }, normal: 2, high: 5 })
const MACHINES = [
  { field: 'payment', transitions: { open: ['paid', 'void'], paid: ['refunded'] }, stamps: { paid: 'paidAt' } },
  { field: 'shipping', initial: 'packed', transitions: { packed: ['sent'], '*': ['void'] } },
  {
    field: 'urgency',
    choices: Urgency,
    transitions: { low: ['normal'], 2: ['high', 1] },
    guards: { high: () => true },
  },
]

suite('status columns', ({ db, extend, staged }) => {
  const orders = async (...rows) => {
    await db.prisma.order.createMany({ data: rows })
    return extend({ order: MACHINES }).order
  }
  const ids = async (model) => (await model.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id)

  test('one write moves several fields, or none if one is illegal', async () => {
    const order = await orders({})
    await expect(order.update({ where, data: { payment: 'paid', urgency: 5 } })).rejects.toThrow(
      'Order.urgency cannot go from low to high (id 1). From low it can go to: normal.',
    )
    expect(await order.update({ where, data: { payment: 'paid', urgency: 2 } })).toMatchObject({
      urgency: 2,
      paidAt: NOW,
    })
  })

  test('transition() finds the field by the state, and asks where two have it', async () => {
    const order = await orders({ shipping: 'packed' })
    expect((await order.transition({ where, to: 'normal' })).urgency).toBe(2)
    expect((await order.transition({ where, to: 5, data: { payment: 'open' } })).urgency).toBe(5)
    await expect(order.transition({ where, to: 'void' })).rejects.toThrow('both Order.payment and shipping')
    expect(await order.transition({ where, to: 'void', field: 'shipping' })).toMatchObject({
      payment: 'open',
      shipping: 'void',
    })
  })

  test.each([
    [{ payment: 'payed' }, 'UNKNOWN_STATE'],
    [{ urgency: 3 }, 'UNKNOWN_STATE'],
    [{ urgency: 'normal' }, 'ILLEGAL_TRANSITION'],
    [{ urgency: { increment: 1 } }, 'UNSUPPORTED_QUERY'],
  ])('writing %j fails with %s', async (data, code) => {
    const order = await orders({})
    await expect(order.update({ where, data })).rejects.toMatchObject({ code })
    await expect(order.create({ data })).rejects.toMatchObject({ code })
  })

  test('a null column can go to an initial state, and never back', async () => {
    const order = await orders({})
    expect((await order.create({ data: {} })).shipping).toBeNull()
    await expect(order.transition({ where, to: 'sent' })).rejects.toMatchObject(ILLEGAL)
    await order.transition({ where, to: 'packed' })
    await expect(order.update({ where, data: { shipping: null } })).rejects.toMatchObject(ILLEGAL)
  })

  test('a stored value that is no state can stay, or leave through *', async () => {
    const order = await orders({ shipping: 'lost' })
    await order.update({ where, data: { shipping: 'lost' } })
    await expect(order.transition({ where, to: 'sent' })).rejects.toMatchObject(ILLEGAL)
    expect((await order.update({ where, data: { shipping: 'void' } })).shipping).toBe('void')
  })

  test('a state that is a foreign key is checked where a relation sets it', async () => {
    await db.prisma.lane.createMany({ data: [{ name: 'todo' }, { name: 'doing' }] })
    const transitions = { todo: ['doing'], doing: ['done'] }
    const { card, lane } = extend({ card: { field: 'laneName', initial: 'todo', transitions } })
    const into = (name) => ({ lane: { connect: { name } } })
    await expect(card.create({ data: into('doing') })).rejects.toMatchObject(ILLEGAL)
    await expect(lane.create({ data: { name: 'done', cards: { create: {} } } })).rejects.toMatchObject(ILLEGAL)
    const { id } = await card.create({ data: into('todo') })
    expect((await card.update({ where: { id }, data: into('doing') })).laneName).toBe('doing')
    const back = { where: { name: 'todo' }, data: { cards: { connect: { id } } } }
    await expect(lane.update(back)).rejects.toMatchObject(ILLEGAL)
  })

  test('inStatus takes any of the states of one field, and all of the fields', async () => {
    const order = await orders({}, { payment: 'paid' }, { payment: 'paid', urgency: 5 }, { payment: 'void' })
    expect(await ids(order.inStatus('open', 'paid'))).toEqual([1, 2, 3])
    expect(await ids(order.inStatus('paid', 'high'))).toEqual([3])
    expect(await ids(order.inStatus({ payment: ['void', 'open'], urgency: 1 }))).toEqual([1, 4])
    expect(await ids(order.inStatus('open', 'paid').inStatus('paid', 'refunded'))).toEqual([2, 3])
    expect(await ids(order.inStatus())).toEqual([])
    expect(() => order.inStatus('payed')).toThrow('Order has no state payed. Did you mean paid?')
  })

  test("inStatus narrows reads and writes beside the caller's own filter", async () => {
    const paid = (await orders({}, { payment: 'paid' })).inStatus('paid')
    expect(await paid.findUnique({ where })).toBeNull()
    expect(await paid.count({ where: { payment: 'open' } })).toBe(0)
    await expect(paid.transition({ where, to: 'normal' })).rejects.toMatchObject({ code: 'P2025' })
    expect(await paid.updateMany({ data: { urgency: 2 } })).toEqual({ count: 1 })
    expect(await paid.deleteMany()).toEqual({ count: 1 })
  })

  test('inStatus narrows the model itself, and not the rows that it includes', async () => {
    await db.prisma.post.create({ data: { stage: 'REVIEW', authorId: 1 } })
    const include = { author: { include: { posts: true } } }
    const found = await staged().$transaction((tx) => tx.post.inStatus('REVIEW').findMany({ include }))
    expect(found.map(({ id, author }) => [id, author.posts.length])).toEqual([[2, 2]])
  })

  test('nextStates gives stored values', () => {
    const { order } = extend({ order: MACHINES })
    expect(order.nextStates({ payment: 'open' })).toEqual(['paid', 'void'])
    expect(order.nextStates({ urgency: 2 }, 'urgency')).toEqual([5, 1])
    expect(order.nextStates({ shipping: null }, 'shipping')).toEqual(['packed'])
    expect(order.nextStates({ shipping: 'void' }, 'shipping')).toEqual([])
    expect(() => order.nextStates({ id: 1 })).toThrow('needs a row with payment')
  })

  test('an Int column needs no choices', async () => {
    const { order } = extend({ order: { field: 'urgency', transitions: { 1: [0], 0: [-1] } } })
    await order.create({ data: {} })
    expect(order.nextStates(await order.transition({ where, to: 0 }))).toEqual([-1])
  })

  test('the machine prints as a Mermaid diagram', () => {
    expect(extend({ order: MACHINES }).order.stateDiagram('urgency').split('\n  ')).toEqual([
      'stateDiagram-v2',
      'state "Can #34;wait#34;" as s0',
      'state "normal" as s1',
      'state "high" as s2',
      '[*] --> s0',
      's0 --> s1',
      's1 --> s2: guarded',
      's1 --> s0',
      's2 --> [*]',
    ])
  })

  test.each([
    [undefined, 'needs the option models'],
    [{ psot: {} }, 'Did you mean post?'],
    [{ post: { field: 'stgae' } }, 'Did you mean stage?'],
    [{ post: { field: 'movedAt' } }, 'needs Enum or String or Int'],
    [{ post: { field: 'stage', transition: {} } }, 'Did you mean transitions?'],
    [{ post: { field: 'stage', transitions: { DARFT: [] } } }, 'Did you mean DRAFT?'],
    [{ post: { field: 'stage', transitions: { DRAFT: ['REVEIW'] } } }, 'Did you mean REVIEW?'],
    [{ post: { field: 'stage', transitions: { DRAFT: 'REVIEW' } } }, 'needs a list'],
    [{ post: { field: 'stage', initial: 'NEW' } }, 'has no state NEW'],
    [{ post: { field: 'stage', guards: { DRAFT: true } } }, 'needs a function'],
    [{ post: { field: 'stage', stamps: { DRAFT: 'title' } } }, 'needs DateTime'],
    [{ post: { field: 'stage', stamps: { DRAFT: 'updatedAt' } } }, 'to be null until'],
    [{ post: { field: 'stage', stamps: { DRAFT: { field: 'movedAt', when: 'all' } } } }, "'first' or 'last'"],
    [{ post: { field: 'stage', choices: ['DRAFT'] } }, 'result of choices()'],
    [{ post: { field: 'stage', choices: choices(['LIVE']) } }, 'cannot store the state LIVE'],
    [{ post: { field: 'stage', deleted: { state: 'DRAFT' } } }, 'needs deleted.restoreTo'],
    [{ post: { field: 'stage', deleted: { state: 'TRASHED', remember: 'stage' } } }, 'another column'],
    [{ post: { field: 'stage', deleted: { state: 'TRASHED' }, guards: { TRASHED: () => true } } }, 'unasked'],
    [{ post: [{ field: 'stage' }, { field: 'stage' }] }, 'two machines'],
    [{ order: { field: 'payment' } }, 'has no states'],
    [{ order: { field: 'payment', choices: Urgency } }, 'cannot store the state 1'],
    [{ order: { field: 'payment', choices: choices({ a: { value: 'b' }, b: { value: 'c' } }) } }, 'Rename it'],
    [{ order: { field: 'urgency', choices: Urgency, transitions: { low: [], 1: [] } } }, 'low twice'],
    [{ order: { field: 'token', transitions: { a: [] } } }, 'computed default'],
  ])('bad options are refused at $extends (%#)', (models, text) => {
    expect(() => extend(models)).toThrow(text)
  })
})
