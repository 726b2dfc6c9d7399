import { expect, test, vi } from 'vitest'
import { defer, defineTrait, TraitError, withScope } from '../src/index.ts'
import { factsOf } from '../src/prisma/facts.ts'
import { onEachDatabase } from './support/databases.ts'
import { probe, recorder } from './support/probe.ts'

const suffix = (text) => ({ prepare: ({ data }) => ({ ...data, name: `${data.name}${text}` }) })
const hidesOld = probe((model) =>
  model.name === 'Tag' ? { filter: (_, { scope }) => (scope.all ? undefined : { name: { not: 'old' } }) } : undefined,
)
const methods = (modelMethods) =>
  defineTrait({ name: 'methods', options: {}, optionNames: [], setup: () => ({ order: 1, modelMethods }) })
const withMember = (prisma, key, value) =>
  new Proxy(prisma, { get: (target, name) => (name === key ? value : target[name]) })

onEachDatabase('the pipeline', (db) => {
  test('runs traits in their own order, whatever the order of $extends', async () => {
    const [first, second] = [probe(suffix('1'), { name: 'z', order: 1 }), probe(suffix('2'), { name: 'a', order: 2 })]
    expect(
      (
        await db.prisma
          .$extends(first)
          .$extends(second)
          .tag.create({ data: { name: 'a' } })
      ).name,
    ).toBe('a12')
    expect(
      (
        await db.prisma
          .$extends(second)
          .$extends(first)
          .tag.create({ data: { name: 'b' } })
      ).name,
    ).toBe('b12')
  })

  test('leaves the client that it extends as it was', async () => {
    const one = db.prisma.$extends(probe(suffix('1')))
    one.$extends(probe(suffix('2'), { name: 'other' }))
    expect((await db.prisma.tag.create({ data: { name: 'a' } })).name).toBe('a')
    expect((await one.tag.create({ data: { name: 'b' } })).name).toBe('b1')
    expect(db.prisma.$withContext).toBeUndefined()
  })

  test('refuses null for arguments, as Prisma does, also in a scope', async () => {
    await db.prisma.tag.create({ data: { name: 'a' } })
    await expect(db.prisma.tag.deleteMany(null)).rejects.toThrow()
    const { tag } = db.prisma.$extends(hidesOld)
    for (const model of [tag, withScope(tag, { all: true })])
      await expect(model.deleteMany(null)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT', model: 'Tag' })
    expect(await db.prisma.tag.count()).toBe(1)
  })

  test('shares one transaction and one before-image among all traits', async () => {
    await db.prisma.user.create({ data: { email: 'a' } })
    const [a, b] = [recorder(), recorder({ name: 'second' })]
    const update = (prisma) =>
      db.statements(() => prisma.user.update({ where: { id: 1 }, data: { visits: { increment: 1 } } }))
    const alone = await update(db.prisma.$extends(a.trait))
    expect(await update(db.prisma.$extends(a.trait).$extends(b.trait))).toEqual(alone)
    expect(b.changes[0].previous).toBe(a.changes[1].previous)
  })

  test('is one pipeline even with two copies of core', async () => {
    vi.resetModules()
    const copy = await import('../src/index.ts')
    expect(copy.defineTrait).not.toBe(defineTrait)
    const actors = []
    const hooks = { watch: () => 'rows', ...suffix('1'), written: (_, { call }) => actors.push(call.context.actor) }
    const foreign = copy.defineTrait({
      name: 'copy',
      options: {},
      optionNames: [],
      setup: () => ({ order: -1, forModel: () => hooks }),
    })
    const prisma = db.prisma.$extends(probe({ watch: () => 'rows', ...suffix('2') })).$extends(foreign)
    const statements = await db.statements(() =>
      prisma.$withContext({ actor: 7 }, () => prisma.tag.create({ data: { name: 'a' } })),
    )
    expect(statements.filter((sql) => sql.includes('COMMIT'))).toHaveLength(1)
    expect([(await prisma.tag.findFirst()).name, actors]).toEqual(['a12', [7]])
    expect(new copy.TraitError('X', 'x')).toBeInstanceOf(TraitError)
  })

  test('adds no statement to reads, or to writes that nobody watches', async () => {
    const calls = async (prisma) => {
      await db.reset()
      const statements = await db.statements(async () => {
        await prisma.user.create({
          data: { email: 'a', posts: { create: { title: 'a', tags: { create: { name: 'a' } } } } },
        })
        await prisma.user.upsert({ where: { id: 1 }, create: { email: 'b' }, update: { visits: 1 } })
        await prisma.tag.updateMany({ data: { name: 'b' } })
        await prisma.user.findMany({ include: { posts: { include: { tags: true } } } })
        await prisma.post.deleteMany()
      })
      return statements.length
    }
    const watchesSamples = probe((model) => (model.name === 'Sample' ? { watch: () => 'rows' } : undefined), {
      name: 'watcher',
    })
    expect(await calls(db.prisma.$extends(hidesOld).$extends(watchesSamples))).toBe(await calls(db.prisma))
  })

  test('plans each model once, and only when a query reaches it', async () => {
    const planned = []
    const prisma = db.prisma.$extends(probe((model) => void planned.push(model.name)))
    await prisma.tag.findMany()
    await prisma.tag.count()
    expect(planned).toEqual(['Tag'])
  })

  test('filters a read that another extension answers from elsewhere', async () => {
    await db.prisma.tag.createMany({ data: [{ name: 'old' }, { name: 'new' }] })
    const replica = { query: { tag: { findMany: ({ args }) => db.prisma.tag.findMany(args) } } }
    for (const prisma of [
      db.prisma.$extends(replica).$extends(hidesOld),
      db.prisma.$extends(hidesOld).$extends(replica),
    ]) {
      expect(await prisma.tag.findMany({ select: { name: true } })).toEqual([{ name: 'new' }])
    }
  })

  test('filters what a later extension adds to a read', async () => {
    await db.prisma.post.create({ data: { title: 'a', tags: { create: [{ name: 'old' }, { name: 'new' }] } } })
    const addsTags = { query: { post: { findFirst: ({ query }) => query({ include: { tags: true } }) } } }
    expect((await db.prisma.$extends(hidesOld).$extends(addsTags).post.findFirst()).tags).toMatchObject([
      { name: 'new' },
    ])
  })

  test("keeps other extensions' computed fields on a write that runs in steps", async () => {
    const computed = {
      result: { user: { loud: { needs: { email: true }, compute: ({ email }) => email.toUpperCase() } } },
    }
    const prisma = db.prisma.$extends(recorder().trait).$extends(computed)
    expect((await prisma.user.create({ data: { email: 'a' } })).loud).toBe('A')
    expect({
      ...(await prisma.user.update({ where: { id: 1 }, data: { email: 'b' }, select: { loud: true } })),
    }).toMatchObject({ loud: 'B' })
  })

  test("carries a scope into other extensions' methods", async () => {
    await db.prisma.tag.create({ data: { name: 'old' } })
    const theirs = {
      model: {
        tag: {
          total() {
            return this.count()
          },
        },
      },
    }
    const prisma = db.prisma
      .$extends(hidesOld)
      .$extends(
        methods({
          all() {
            return withScope(this, { all: true })
          },
        }),
      )
      .$extends(theirs)
    expect([await prisma.tag.total(), await prisma.tag.all().total()]).toEqual([0, 1])
  })

  test("makes a trait's method lazy, and part of a batch", async () => {
    const twice = function () {
      return defer(
        this,
        async (_, model) =>
          [await model.create({ data: { name: 'a' } }), await model.create({ data: { name: 'b' } })].length,
      )
    }
    const prisma = db.prisma.$extends(methods({ twice }))
    const idle = prisma.tag.twice()
    await expect(
      prisma.$transaction([prisma.tag.twice(), prisma.tag.create({ data: { name: 'b' } })]),
    ).rejects.toMatchObject({ code: 'P2002' })
    expect(await prisma.tag.count()).toBe(0)
    expect([await idle, await prisma.tag.count()]).toEqual([2, 2])
  })

  test('reads the schema from its option where the client does not carry it', async () => {
    const { schemaText } = factsOf(db.prisma)
    const bare = withMember(db.prisma, '_engineConfig', { ...db.prisma._engineConfig, inlineSchema: '' })
    expect(() => bare.$extends(probe({}))).toThrow(expect.objectContaining({ code: 'SCHEMA_MISSING' }))
    expect(() => bare.$extends(probe({}, { schema: 'model Tag {\n id Int @id\n}' }))).toThrow(/has no model User/)
    expect(
      (await bare.$extends(probe(suffix('1'), { schema: schemaText })).tag.create({ data: { name: 'a' } })).name,
    ).toBe('a1')
  })

  test('refuses MongoDB, and an adapter without transactions where a trait needs them', () => {
    const unsupported = expect.objectContaining({ code: 'UNSUPPORTED_DATABASE' })
    expect(() => withMember(db.prisma, '_activeProvider', 'mongodb').$extends(probe({}))).toThrow(unsupported)
    const d1 = withMember(db.prisma, '_engineConfig', {
      ...db.prisma._engineConfig,
      adapter: { adapterName: '@prisma/adapter-d1' },
    })
    const needy = defineTrait({
      name: 'needy',
      options: {},
      optionNames: [],
      setup: () => ({ order: 0, needsTransactions: true }),
    })
    expect(() => d1.$extends(needy)).toThrow(unsupported)
    expect(() => d1.$extends(probe({}))).not.toThrow()
  })

  test.each([
    [{ transactoin: {} }, /does not take transactoin. Did you mean transaction\?/],
    [{ transaction: { timout: 1 } }, /Did you mean timeout\?/],
    [{ transaction: { timeout: 0 } }, /transaction.timeout of probe\(\) must be a whole number/],
    [{ transaction: { timeout: Infinity } }, /whole number/],
    [{ name: 'first' }, /first\(\) is in this chain already/],
    [{ transaction: { retries: 2 } }, /first\(\) and probe\(\) give different values/],
  ])('refuses the options %j at $extends', (options, message) => {
    const prisma = db.prisma.$extends(probe({}, { name: 'first', transaction: { retries: 1 } }))
    expect(() => prisma.$extends(probe({}, options))).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringMatching(message) }),
    )
  })
})
