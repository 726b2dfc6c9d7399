import { expect, onTestFinished, test, vi } from 'vitest'
import * as batchItems from '../src/prisma/batch-items.ts'
import * as engine from '../src/prisma/engine.ts'
import * as errors from '../src/prisma/errors.ts'
import * as extensions from '../src/prisma/extensions.ts'
import * as facts from '../src/prisma/facts.ts'
import * as interceptModule from '../src/prisma/intercept.ts'
import * as ownMethods from '../src/prisma/own-methods.ts'
import * as promises from '../src/prisma/promises.ts'
import * as requests from '../src/prisma/requests.ts'
import * as selection from '../src/prisma/selection.ts'
import * as values from '../src/prisma/special-values.ts'
import * as transactions from '../src/prisma/transactions.ts'
import { hasSavepoints, onEachDatabase } from './support/databases.ts'
import { probe } from './support/probe.ts'

const internals = {
  ...batchItems,
  ...errors,
  ...selection,
  ...engine,
  ...extensions,
  ...facts,
  ...interceptModule,
  ...ownMethods,
  ...promises,
  ...requests,
  ...values,
  ...transactions,
}
const settings = { maxWait: 10_000, timeout: 10_000 }
const createTag = { model: 'Tag', action: 'create', args: { data: { name: 'a' } } }

/** A client whose requests are noted and passed on. */
function spied(prisma) {
  const seen = []
  const interceptor = {
    request: (self, request) => seen.push(['request', request]) && internals.runQueryHooks(self, request, interceptor),
    execute: (self, request) => seen.push(['execute', request]) && internals.send(self, request),
    transaction: (self, input, options) => seen.push(['transaction']) && internals.runTransaction(self, input, options),
  }
  return { client: internals.intercept(prisma, {}, interceptor), seen }
}

onEachDatabase("Prisma's private members", (db) => {
  test.each([
    '_originalClient',
    '_appliedParent',
    '_activeProvider',
    '_runtimeDataModel',
    '_engine',
    '_engineConfig',
    '_extensions',
    '_requestHandler',
    '_request',
    '_executeRequest',
    '_createPrismaPromise',
    '_createItxClient',
  ])('a client without %s is refused at $extends', (member) => {
    const lacking = new Proxy(db.prisma, { get: (target, key) => (key === member ? undefined : target[key]) })
    expect(() => lacking.$extends(probe({}))).toThrow(
      expect.objectContaining({ code: 'UNSUPPORTED_PRISMA', message: expect.stringContaining(member) }),
    )
  })

  test('the client tells its provider, schema, models and isolation level', () => {
    const facts = internals.factsOf(db.connect({ transactionOptions: { isolationLevel: 'Serializable' } }))
    expect(facts).toMatchObject({
      provider: db.provider,
      isolationLevel: 'Serializable',
      hasInteractiveTransactions: true,
      sharesConnection: false,
    })
    expect(facts.schemaText).toContain('model Reading {')
    expect(Object.keys(facts.models)).toContain('Reading')
  })

  test("Prisma's own methods are told from an extension's, on a tx too", async () => {
    const count = () => 0
    const client = db.prisma.$extends({ model: { tag: { count } } })
    internals.learnOwnMethods(client)
    await client.$transaction(async ({ tag }) => {
      const methods = [tag.findMany, tag.findUnique, tag.aggregate, tag.count]
      expect(methods.map(internals.isOwnMethod)).toEqual([true, true, true, false])
    })
    expect(internals.overridesOf(client)).toEqual([['Tag', 'count', count]])
  })

  test("the client's Decimal class is found without importing its runtime", () => {
    expect(internals.decimalOf(db.prisma)).toBe(db.Prisma.Decimal)
  })

  test('_request comes before query hooks and _executeRequest after them, on later clients and tx too', async () => {
    const { client, seen } = spied(db.prisma)
    const hook = ({ args, query }) => seen.push(['hook']) && query({ ...args, take: 3 })
    await client.$extends({ query: { tag: { findMany: hook } } }).$transaction((tx) => tx.tag.findMany())
    expect(seen.map(([point]) => point)).toEqual(['transaction', 'request', 'hook', 'execute'])
    expect(seen[3][1]).toMatchObject({
      model: 'Tag',
      action: 'findMany',
      args: { take: 3 },
      transaction: { kind: 'itx' },
    })
  })

  test('symbols on the arguments reach _request, through fluent calls too', async () => {
    const { client, seen } = spied(db.prisma)
    const mark = Symbol('mark')
    await client.user.findFirst({ [mark]: 1 }).posts()
    expect(seen[0][1].args[mark]).toBe(1)
  })

  test('every model has findRaw, which reaches _request', async () => {
    const { client, seen } = spied(db.prisma)
    await client.tag.findRaw({}).catch(() => {})
    expect(seen[0][1]).toMatchObject({ model: 'Tag', action: 'findRaw' })
  })

  test('_extensions knows which operations have query hooks', () => {
    const client = db.prisma.$extends({ query: { tag: { findMany: ({ args, query }) => query(args) } } })
    expect(internals.hasQueryHooks(client, { jsModelName: 'tag', action: 'findMany' })).toBe(true)
    expect(internals.hasQueryHooks(client, { jsModelName: 'tag', action: 'count' })).toBe(false)
  })

  test('_extensions knows whether any extension has a query hook or a computed field', () => {
    const methods = { model: { tag: { none: () => 0 } } }
    const computed = { result: { tag: { none: { compute: () => 0 } } } }
    expect(internals.hasOnlyMethods(db.prisma.$extends(methods).$extends({}))).toBe(true)
    expect(internals.hasOnlyMethods(db.prisma.$extends(computed).$extends(methods))).toBe(false)
    expect(internals.hasOnlyMethods(db.prisma.$extends({ query: {} }).$extends(methods))).toBe(false)
  })

  test('_extensions knows the methods that extensions add to the client', () => {
    const replicas = { client: { $replica: () => 0 } }
    expect(internals.hasReplicas(db.prisma.$extends(replicas).$extends({}))).toBe(true)
    expect(internals.hasReplicas(db.prisma.$extends({ client: { $other: () => 0 } }))).toBe(false)
  })

  test('_tracingHelper knows whether spans are wanted, and each call then gets its own', async () => {
    const [{ client }, spans] = [spied(db.prisma), []]
    const helper = {
      isEnabled: () => true,
      getActiveContext: () => undefined,
      getTraceParent: () => '00-10-10-00',
      dispatchEngineSpans() {},
      runInChildSpan: (span, run) => spans.push(span.attributes?.name) && run(),
    }
    expect(db.prisma._tracingHelper.isEnabled()).toBe(false)
    vi.stubGlobal('PRISMA_INSTRUMENTATION', { helper })
    onTestFinished(() => vi.unstubAllGlobals())
    await client.tag.findMany()
    expect(spans).toContain('Tag.findMany')
  })

  test('_globalOmit knows which models have omitted columns', () => {
    const client = db.connect({ omit: { user: { email: true } } })
    expect(internals.selectsWholeRow(client, { jsModelName: 'user' })).toBe(false)
    expect(internals.selectsWholeRow(client, { jsModelName: 'tag' })).toBe(true)
  })

  test.each([
    ['commit', 1],
    ['rollback', 0],
  ])('_engine opens a transaction that requests join, and ends it by %s', async (how, count) => {
    const transaction = await internals.begin(db.prisma, settings)
    await internals.sendPlain(db.prisma, {}, { ...createTag, transaction })
    expect(await internals.sendPlain(db.prisma, {}, { model: 'Tag', action: 'count', transaction })).toBe(1)
    expect(
      await internals.sendSql(
        db.prisma,
        transaction,
        `SELECT name FROM ${db.provider === 'mysql' ? 'Tag' : '"Tag"'}`,
        [],
      ),
    ).toEqual([{ name: 'a' }])
    await internals.end(db.prisma, transaction, how)
    expect(await db.prisma.tag.count()).toBe(count)
  })

  test('_engine opens a savepoint where the client has nested transactions', async ({ skip }) => {
    expect(internals.hasSavepoints(db.prisma)).toBe(await hasSavepoints(db.prisma))
    if (!internals.hasSavepoints(db.prisma)) skip('this Prisma has none')
    const transaction = await internals.begin(db.prisma, settings)
    const tx = internals.transactionClient(db.prisma, transaction)
    await tx.tag.create({ data: { name: 'kept' } })
    await internals.begin(db.prisma, settings, transaction)
    await tx.tag.create({ data: { name: 'undone' } })
    await internals.end(db.prisma, transaction, 'rollback')
    await tx.$transaction((inner) => inner.tag.create({ data: { name: 'nested' } }))
    await internals.end(db.prisma, transaction, 'commit')
    expect((await db.prisma.tag.findMany({ orderBy: { name: 'asc' } })).map(({ name }) => name)).toEqual([
      'kept',
      'nested',
    ])
  })

  test('_createPrismaPromise is lazy and gives the transaction of a tx', async () => {
    let runs = 0
    const promise = internals.lazyPromise(db.prisma, async () => ++runs)
    expect([internals.isPrismaPromise(promise), runs]).toEqual([true, 0])
    expect(await promise).toBe(1)
    expect(internals.descriptorOf(db.prisma)).toBeUndefined()
    expect(await db.prisma.$transaction(async (tx) => internals.descriptorOf(tx))).toMatchObject({ kind: 'itx' })
  })

  test('a batch item runs inside an interactive transaction, anew each time', async () => {
    const item = db.prisma.user.create({ data: { email: 'a' } })
    for (const how of ['rollback', 'commit']) {
      const transaction = await internals.begin(db.prisma, settings)
      await internals.startBatchItem(item, transaction)
      await internals.end(db.prisma, transaction, how)
      expect(await db.prisma.user.count()).toBe(how === 'commit' ? 1 : 0)
    }
  })

  test('a request can be validated without being run', async () => {
    const origin = { clientMethod: 'tag.create', dataPath: [] }
    expect(await internals.refusalOf(db.prisma, { ...origin, ...createTag })).toBeUndefined()
    expect(await db.prisma.tag.count()).toBe(0)
    const refuse = await internals.refusalOf(db.prisma, { ...origin, ...createTag, args: { data: {} } })
    expect(refuse).toThrow(db.Prisma.PrismaClientValidationError)
  })

  test("_requestHandler throws Prisma's own class", () => {
    const fail = () => internals.throwKnownError(db.prisma, { model: 'Tag' }, 'P2025', 'Gone.', { a: 1 })
    expect(fail).toThrow(db.Prisma.PrismaClientKnownRequestError)
    expect(fail).toThrow(expect.objectContaining({ code: 'P2025', meta: { modelName: 'Tag', a: 1 } }))
  })

  test('a field reference is told from other objects', () => {
    expect([db.prisma.post.fields.id, { modelName: 'Post' }].map(internals.isFieldReference)).toEqual([true, false])
  })

  test('DB_NULL is stored as SQL NULL', async () => {
    await db.prisma.post.create({ data: { title: 'a', meta: internals.DB_NULL } })
    expect(await db.query('SELECT meta FROM "Post" WHERE meta IS NULL')).toHaveLength(1)
  })

  test('holding other queries delays those outside a transaction, and leaves the engine as it was', async () => {
    const engine = internals.engineOf(db.prisma)
    const members = Object.keys(engine)
    const release = internals.holdOtherQueries(db.prisma)
    const held = db.prisma.tag.create({ data: { name: 'a' } }).then()
    expect(await db.prisma.$transaction((tx) => tx.tag.count())).toBe(0)
    release()
    await held
    expect([await db.prisma.tag.count(), Object.keys(engine)]).toEqual([1, members])
  })
})
