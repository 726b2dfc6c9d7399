import { readFileSync } from 'node:fs'
import { readSchema } from '@prisma-traits/core'
import { expect, test, vi } from 'vitest'
import { dispatcher, signal } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import { durable } from './support/durable.ts'
import { fail, recorder, suite } from './support/suite.ts'

test.each([
  ['mysql', '@db.LongText', '', 'Give it @db.LongText'],
  ['sqlite', /Int(?= +@id @default\(autoincrement\(\)\) @map)/, 'BigInt', 'Make it an Int'],
  ['postgresql', '@default(autoincrement()) @map("seq")', '', 'orders the events'],
  ['postgresql', /lease +String\?/, 'lease String', 'Make it optional'],
])('an outbox model that would not work on %s is refused, case %#', (provider, from, to, fix) => {
  const text = readFileSync(new URL(`../generated/${provider}/schema.prisma`, import.meta.url), 'utf8')
  expect(() => outbox()['~open'](readSchema(text.replace(from, to)), provider)).toThrow(fix)
})

suite('the outbox', (db) => {
  test('holds an event from the same transaction as its write, and only a relay runs the handler', async () => {
    const { prisma, relay, delivered } = durable(db)
    await prisma.$transaction(async (tx) => {
      await tx.post.create({ data: { title: 'a' } })
      expect(await tx.outboxEvent.count()).toBe(1)
    })
    expect(delivered).toEqual([])
    expect(await relay().runOnce()).toEqual({ delivered: 1, failed: 0 })
    expect(await relay().runOnce()).toEqual({ delivered: 0, failed: 0 })
    const { eventId } = await db.prisma.outboxEvent.findFirstOrThrow()
    expect(delivered).toMatchObject([{ action: 'created', previous: undefined, id: eventId, attempt: 1, sequence: 1n }])
  })

  // Events stored before an upgrade keep their order with later ones only while this stays the same.
  test('names a stream as format version 1 does', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({ outbox: outbox(), all: (on) => [on.created(() => {}, { name: 'a', durable: true })] }),
    )
    await prisma.membership.create({ data: { team: 'b', member: 7, role: 'x' } })
    expect(await db.prisma.outboxEvent.findMany()).toMatchObject([{ stream: '6bf5805295173c2eb0e861a619e0c500' }])
  })

  test('holds nothing of a rollback, a rolled-back savepoint or a quiet write', async () => {
    const { prisma, relay, titles } = durable(db)
    await prisma
      .$transaction((tx) => tx.post.create({ data: { title: 'rollback' } }).then(() => fail()))
      .catch(() => {})
    await prisma.$transaction(async (tx) => {
      await tx
        .$transaction((inner) => inner.post.create({ data: { title: 'savepoint' } }).then(() => fail()))
        .catch(() => {})
      // It fails after the post is written and before its event is stored.
      await tx.post.create({ data: { title: 'failed', comments: { connect: { id: 99 } } } }).catch(() => {})
      await tx.post.quietly().create({ data: { title: 'quiet' } })
      await tx.post.create({ data: { title: 'kept' } })
    })
    await relay().runOnce()
    expect(titles()).toEqual(['kept'])
  })

  test('gives a durable handler exactly what a commit handler gets', async () => {
    const [direct, stored] = [recorder(), recorder()]
    const prisma = db.prisma.$extends(
      dispatcher({
        outbox: outbox(),
        all: (on) => [on.match({}, direct.hear), on.match({}, stored.hear, { name: 'a', durable: true })],
      }),
    )
    const data = {
      at: new Date(1234),
      amount: '12345.678',
      big: 2n ** 62n + 1n,
      bytes: Uint8Array.of(0, 255),
      json: { $: 'date', v: ['\'"🙂'] },
    }
    await prisma.$withContext({ actor: { id: 7n }, note: 'a\0b' }, async () => {
      await prisma.sample.create({ data })
      await prisma.sample.updateMany({ data: { big: { increment: 1 }, bytes: null } })
      await prisma.sample.deleteMany()
    })
    await createRelay(prisma).runOnce()
    expect(
      stored.events.map(({ model, action, row, previous, changes, context }) => ({
        model,
        action,
        row,
        previous,
        changes,
        context,
      })),
    ).toEqual(direct.events)
    expect(stored.events[0]?.row).toMatchObject({ ...data, amount: expect.any(db.Prisma.Decimal) })
  })

  test('keeps write order, and the outer event, where a handler writes a row whose event is not yet stored', async () => {
    const { prisma, relay, titles } = durable(db)
    const undone = { title: 'undone' }
    prisma.$listen({
      models: {
        user: (on) => [on.created(({ tx }) => tx.post.updateMany({ data: { title: 'second' } }), { phase: 'after' })],
        comment: (on) => [
          on.created(({ tx }) => tx.post.updateMany({ data: undone }).catch(() => {}), { phase: 'before' }),
        ],
        post: (on) => [on.state('title', 'undone', () => fail(), { phase: 'after' })],
      },
    })
    await prisma.user.create({
      data: { email: 'a', posts: { create: { title: 'first', comments: { create: { text: 'a' } } } } },
    })
    await relay().runOnce()
    expect(titles()).toEqual(['first', 'second'])
  })

  test('carries signals, and restores the context around the handler', async () => {
    const heard = recorder()
    const prisma = db.prisma.$extends(
      dispatcher({
        outbox: outbox(),
        signals: { paid: signal<{ cents: bigint }>() },
        models: { post: (on) => [on.created(heard.hear)] },
      }),
    )
    prisma.$listen({
      all: (on) => [
        on.signal('paid', ({ payload }) => prisma.post.create({ data: { title: `${payload.cents + 1n}` } }), {
          name: 'a',
          durable: true,
        }),
      ],
    })
    await prisma.$withContext({ actor: 7 }, () => prisma.$emit('paid', { cents: 1n }))
    await createRelay(prisma).runOnce()
    expect(heard.events).toMatchObject([{ row: { title: '2' }, context: { actor: 7 } }])
  })

  test("gives a handler nothing of the relay's own context, and stores no arguments from its errors", async () => {
    const seen = []
    const note = ({ row }) =>
      prisma.user.create({ data: { email: row.title } }).then(() => prisma.user.create({ data: { name: row.title } }))
    const models = {
      post: (on) => [on.created(note, { name: 'a', durable: true })],
      user: (on) => [on.created(({ context }) => seen.push(context))],
    }
    const prisma = db.prisma.$extends(dispatcher({ outbox: outbox(), models }))
    await prisma.post.create({ data: { title: 'secret' } })
    await prisma.$withContext({ tenant: 2 }, () => createRelay(prisma, { onError() {} }).runOnce())
    expect(seen).toEqual([{}])
    expect((await db.prisma.outboxEvent.findFirst()).lastError).toBe(
      'PrismaClientValidationError: Argument `email` is missing.',
    )
  })

  test('refuses a write whose context it cannot store, unless told what to keep', async () => {
    const context = { actor: 7, logger: () => {} }
    const all = durable(db)
    await expect(all.prisma.$withContext(context, () => all.create('a'))).rejects.toMatchObject({
      code: 'OUTBOX_VALUE_UNSUPPORTED',
    })
    const some = durable(db, undefined, { context: ({ actor }) => ({ actor }) })
    await some.prisma.$withContext(context, () => some.create('b'))
    await some.relay().runOnce()
    expect(some.delivered.map((event) => event.context)).toEqual([{ actor: 7 }])
    expect(await db.prisma.post.count()).toBe(1)
  })

  test('refuses a write whose matcher throws, since its event would be lost', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({ outbox: outbox(), all: (on) => [on.when(() => fail(), vi.fn(), { name: 'a', durable: true })] }),
    )
    await expect(prisma.post.create({ data: { title: 'a' } })).rejects.toThrow('refused')
    expect(await db.prisma.post.count()).toBe(0)
  })

  test('refuses a write whose event is too large', async () => {
    const { create } = durable(db, undefined, { maxEventBytes: 300 })
    await expect(create('a'.repeat(190))).rejects.toMatchObject({ code: 'OUTBOX_EVENT_TOO_LARGE', model: 'Post' })
    expect(await db.prisma.post.count()).toBe(0)
  })

  test('stores a bulk write in bulk, with no limit on held events', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        outbox: outbox(),
        maxHeldEvents: 1,
        all: (on) => [on.updated(vi.fn(), { name: 'a', durable: true })],
      }),
    )
    await db.prisma.post.createMany({ data: Array.from({ length: 100 }, () => ({ title: 'a' })) })
    const sent = await db.statements(() => prisma.post.updateMany({ data: { title: 'b' } }))
    expect([await db.prisma.outboxEvent.count(), sent.filter((sql) => sql.startsWith('INSERT')).length]).toEqual([
      100, 1,
    ])
  })

  test('is hidden from neither writer nor relay by another extension', async () => {
    const { prisma, delivered } = durable(db)
    const guarded = prisma.$extends({ query: { outboxEvent: { $allOperations: () => fail() } } })
    await guarded.post.create({ data: { title: 'a' } })
    await createRelay(guarded).runOnce()
    expect(delivered).toHaveLength(1)
  })

  test('carries the depth limit across deliveries', async () => {
    const prisma = db.prisma.$extends(dispatcher({ outbox: outbox(), maxDepth: 3 }))
    prisma.$listen({
      all: (on) => [
        on.created(() => prisma.post.create({ data: { title: 'again' } }), { name: 'loop', durable: true }),
      ],
    })
    await prisma.post.create({ data: { title: 'a' } })
    const onError = vi.fn()
    expect(await createRelay(prisma, { onError }).runOnce()).toEqual({ delivered: 3, failed: 1 })
    expect(onError.mock.calls[0]?.[0]).toMatchObject({ code: 'HANDLER_DEPTH_EXCEEDED' })
  })
})
