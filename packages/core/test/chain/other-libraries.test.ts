// Each test does what a library does to a client: copy arguments, call on through $parent, or manage transactions.
import { AsyncLocalStorage } from 'node:async_hooks'
import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { describe, expect, it, vi } from 'vitest'
import { LONG, listening, onEachDatabase, seed, withTraits } from './support.ts'

const one = { where: { id: 1 } }
const UNDO = new Error('undo')
const undone = (promise) => expect(promise).rejects.toBe(UNDO)

const copy = (value) =>
  Array.isArray(value)
    ? value.map(copy)
    : value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)]))
      : value

/** A model whose Prisma operations get their arguments through `change`, a tick later. */
const wrapped = (model, change) =>
  new Proxy(model, {
    get: (target, key) =>
      /^(find(Many|Unique)|count|update|delete)/.test(String(key))
        ? (args) => Promise.resolve().then(() => target[key](change(args ?? {})))
        : target[key],
  })

onEachDatabase('beside other libraries', (db) => {
  const names = async () => (await db.prisma.label.findMany({ orderBy: { id: 'asc' } })).map(({ name }) => name)

  describe('a wrapper', () => {
    it('that copies arguments keeps scopes and the options of methods', async () => {
      await seed(db.prisma)
      const { prisma, heard } = listening(db.prisma)
      const task = wrapped(prisma.task, copy)
      await task.trash({ ...one, dryRun: true })
      expect(await prisma.task.count()).toBe(3)
      await task.quietly().delete(one)
      expect([heard, await task.count(), await task.onlyDeleted().count()]).toEqual([[], 2, 1])
      await task.restore(one)
      await task.hardDelete({ where: { id: 2 } })
      expect([heard, await db.prisma.task.count()]).toEqual([['task 1 restored', 'task 2 deleted'], 2])
    })

    it.each([
      ['at once', (run) => run()],
      ['a tick later', (run) => Promise.resolve().then(run)],
      // biome-ignore lint/suspicious/noThenProperty: it stands for a wrapper's promise
      ['when it is awaited', (run) => ({ then: (resolve, reject) => run().then(resolve, reject) })],
    ])('that builds new arguments %s, and looks first, keeps them too', async (_, when) => {
      await seed(db.prisma)
      const { prisma, heard } = listening(db.prisma)
      const rebuilt =
        (key) =>
        (args = {}) =>
          when(() =>
            prisma.$transaction(async (tx) => {
              await tx.task.findFirstOrThrow({ where: args.where })
              return tx.task[key]({ where: args.where, ...(args.data && { data: args.data }) })
            }),
          )
      const methods = ['update', 'delete', 'deleteMany'].map((key) => [key, { value: rebuilt(key) }])
      const task = Object.create(prisma.task, Object.fromEntries(methods))
      expect([await task.trash({ ...one, dryRun: true }), await prisma.task.count()]).toMatchObject([{ count: 1 }, 3])
      await task.quietly().delete(one)
      await task.onlyDeleted().hardDeleteMany()
      await task.delete({ where: { id: 2 } })
      await task.restore({ where: { id: 2 } })
      expect([heard, await db.prisma.task.count()]).toEqual([
        ['task 1 deleted', 'task 2 softDeleted', 'task 2 restored'],
        2,
      ])
    })

    it("that splits a call keeps its flags for all parts, and for none of the handlers' calls", async () => {
      await seed(db.prisma)
      const heard = []
      const models = {
        label: (on) => [on.created(({ row }) => heard.push(row.name))],
        task: (on) => [on.updated(async () => heard.push(await prisma.task.count()))],
      }
      const prisma = withTraits(db.prisma, { models })
      const update = ({ where, data }) =>
        prisma.$transaction((tx) => tx.label.create({ data }).then(() => tx.task.update({ where, data })))
      const task = Object.create(prisma.task, { update: { value: update } })
      await prisma.task.quietly().delete(one)
      await task
        .quietly()
        .withDeleted()
        .update({ ...one, data: { name: 'a' } })
      await task.onlyDeleted().update({ ...one, data: { name: 'b' } })
      expect(heard).toEqual(['b', 2])
    })

    it('that checks its policy only where an update has data is shown what restore and touch write', async () => {
      await seed(db.prisma)
      const [prisma, shown] = [withTraits(db.prisma), []]
      const task = wrapped(prisma.task, (args) => {
        shown.push(args.data)
        return args
      })
      await prisma.task.deleteMany()
      await task.restore(one)
      await task.findOrRestore({ where: { id: 2 } })
      await task.restoreMany()
      await task.touch(one)
      expect(shown).toEqual([...Array(3).fill({ deletedAt: null }), { updatedAt: expect.any(Date) }])
      expect(await prisma.task.count()).toBe(3)
    })

    it.each([
      ['passes on', (args) => args],
      ['rebuilds', ({ where }) => ({ where })],
    ])('that queues calls and %s their arguments leaves each its own options', async (_, change) => {
      await seed(db.prisma)
      const prisma = withTraits(db.prisma)
      const waiting = []
      const next = () => waiting[0]?.().finally(() => waiting.shift() && next())
      const deleteMany = (args) =>
        new Promise((resolve, reject) => {
          if (waiting.push(() => prisma.task.deleteMany(change(args)).then(resolve, reject)) === 1) next()
        })
      const { task } = prisma.$extends({ model: { task: { deleteMany } } })
      await Promise.all([task.hardDeleteMany(one), task.deleteMany({ where: { id: 2 } }), task.trash({ dryRun: true })])
      expect([await db.prisma.task.count(), await prisma.task.count()]).toEqual([2, 1])
    })

    it("does not lend a method's options to a write of its own", async () => {
      await seed(db.prisma)
      const prisma = withTraits(db.prisma)
      const deleteMany = (args) => prisma.task.deleteMany({ where: { id: 3 } }).then(() => prisma.task.deleteMany(args))
      const { task } = prisma.$extends({ model: { task: { deleteMany } } })
      await expect(task.hardDeleteMany(one)).rejects.toMatchObject({ code: 'SCOPE_LOST' })
      expect(await prisma.task.count()).toBe(3)
    })

    it("that turns a trait's method into another write makes it throw before that is sent", async () => {
      await seed(db.prisma)
      const prisma = withTraits(db.prisma)
      const deleteMany = ({ where }) => prisma.task.delete({ where })
      const task = Object.create(prisma.task, { deleteMany: { value: deleteMany } })
      await expect(task.trash({ ...one, dryRun: true })).rejects.toMatchObject({ code: 'SCOPE_LOST' })
      expect(await prisma.task.count()).toBe(3)
    })

    it('with lazy promises of its own keeps the context, and its own async context inside a method', async () => {
      await seed(db.prisma)
      const [store, seen] = [new AsyncLocalStorage(), []]
      const note = ({ context }) => seen.push([context.actor, store.getStore()])
      const prisma = withTraits(db.prisma, { models: { task: (on) => [on.match({}, note)] } })
      // biome-ignore lint/suspicious/noThenProperty: it stands for a wrapper's promise
      const lazy = (key) => (args) => ({ then: (resolve, reject) => prisma.task[key](args).then(resolve, reject) })
      const task = Object.create(prisma.task, { delete: { value: lazy('delete') }, update: { value: lazy('update') } })
      await prisma.$withContext({ actor: 7 }, () => task.delete(one))
      await store.run('inside', () => task.restore(one))
      expect(seen).toEqual([
        [7, undefined],
        [undefined, 'inside'],
      ])
    })

    it('that serialises arguments makes such a call throw before it is sent', async () => {
      await seed(db.prisma)
      const task = wrapped(withTraits(db.prisma).task, (args) => JSON.parse(JSON.stringify(args)))
      await expect(task.trash({ ...one, dryRun: true })).rejects.toMatchObject({ code: 'SCOPE_LOST' })
      await expect(task.onlyDeleted().deleteMany()).rejects.toMatchObject({ code: 'SCOPE_LOST' })
      expect(await task.count()).toBe(3)
    })

    it('that calls a client without traits makes such a call throw too', async () => {
      await seed(db.prisma)
      const deleteMany = (args) => db.prisma.task.deleteMany(args)
      const task = Object.create(withTraits(db.prisma).task, { deleteMany: { value: deleteMany } })
      await expect(task.trash({ ...one, dryRun: true })).rejects.toMatchObject({ name: 'PrismaClientValidationError' })
      expect(await db.prisma.task.count()).toBe(3)
    })
  })

  it('passes the traits from an earlier extension that calls the client which it extended', async () => {
    await seed(db.prisma)
    const capturing = (client) => {
      const deleteMany = async ({ where }) => client.task.deleteMany({ where })
      return client.$extends({ model: { task: { deleteMany, count: () => client.task.count() } } })
    }
    const base = db.connect()
    for (const { task } of [
      withTraits(capturing(base)),
      capturing(base.$extends(dispatcher())).$extends(softDelete()),
    ]) {
      await task.trash({ dryRun: true })
      await task.deleteMany(one)
      expect([await task.count(), await task.onlyDeleted().count(), await base.task.count()]).toEqual([2, 1, 3])
      await task.restore(one)
    }
  })

  it('passes the traits from an earlier extension that calls on through $parent', async () => {
    await seed(db.prisma)
    const onward = (operation) =>
      function (args) {
        return this.$parent[this.$name][operation](args)
      }
    const extension = { model: { $allModels: { count: onward('count'), delete: onward('delete') } } }
    for (const prisma of [withTraits(db.prisma.$extends(extension)), withTraits(db.prisma).$extends(extension)]) {
      await prisma.task.delete(one)
      expect([await prisma.task.count(), await prisma.task.withDeleted().count()]).toEqual([2, 3])
      await undone(
        prisma.$transaction(async (tx) => {
          await tx.task.delete({ where: { id: 2 } })
          expect(await tx.task.count()).toBe(1)
          throw UNDO
        }),
      )
      await prisma.task.restore(one)
      expect(await prisma.task.count()).toBe(3)
    }
  })

  describe('a query hook that makes its call again', () => {
    const again = (target) => ({
      query: { task: { $allOperations: ({ operation, args }) => target().task[operation](args) } },
    })

    it('on another client with the traits keeps its scope and options', async () => {
      await seed(db.prisma)
      const { prisma, heard } = listening(db.prisma)
      await prisma.$transaction(async (tx) => {
        const { task } = prisma.$extends(again(() => tx))
        await task.trash({ dryRun: true })
        await task.quietly().deleteMany({ where: { id: { lt: 3 } } })
        expect([await task.count(), await task.withDeleted().count()]).toEqual([1, 3])
        await task.restoreMany(one)
        await task.onlyDeleted().hardDeleteMany()
      }, LONG)
      expect([heard, await prisma.task.count()]).toEqual([['task 1 restored', 'task 2 deleted'], 2])
    })

    it('on a client without them throws for a write, and not for a write of its own', async () => {
      await seed(db.prisma)
      const base = db.connect()
      const { task } = withTraits(base.$extends(again(() => base)))
      for (const call of [() => task.trash({ dryRun: true }), () => task.delete(one)])
        await expect(call()).rejects.toMatchObject({ code: 'SCOPE_LOST' })
      expect(await task.count()).toBe(3)
      const update = ({ args, query }) =>
        base.task.update({ where: { id: 2 }, data: { name: 'own' } }).then(() => query(args))
      await withTraits(base.$extends({ query: { task: { update } } })).task.update({ ...one, data: { name: 'own' } })
      expect(await base.task.count({ where: { name: 'own' } })).toBe(2)
    })
  })

  describe('a query hook that puts each query in a batch', () => {
    const batching = (prisma) =>
      prisma.$extends({
        query: {
          $allModels: {
            $allOperations: async ({ args, query }) =>
              (await prisma.$transaction([prisma.$queryRaw`SELECT 1`, query(args)]))[1],
          },
        },
      })

    it.runIf(db.provider === 'postgresql')(
      'does not leave its settings to the next call of a transaction',
      async () => {
        const traits = withTraits(db.prisma)
        const settings = () => [
          traits.$executeRaw`SELECT set_config('app.bypass', 'on', true), set_config(${'app.tenant'}, ${'2'}, true)`,
          traits.$executeRawUnsafe('SET LOCAL app.other TO 3'),
        ]
        const count = async ({ args, query }) => (await traits.$transaction([...settings(), query(args)]))[2]
        await traits.$extends({ query: { task: { count } } }).$transaction(async (tx) => {
          await tx.$executeRaw`SET LOCAL app.tenant = '1'`
          await tx.task.count()
          const read =
            "SELECT current_setting('app.bypass') || current_setting('app.tenant') || current_setting('app.other')"
          expect(await tx.$queryRawUnsafe(`${read} AS value`)).toEqual([{ value: '1' }])
        })
      },
    )

    it("leaves a handler's writes in the handler's transaction", async () => {
      await seed(db.prisma)
      const note = async ({ tx, row }) => {
        await tx.label.create({ data: { name: row.name } })
        if (row.name === 'bad') throw UNDO
      }
      const models = { task: (on) => [on.updated(note, { phase: 'after' })] }
      const prisma = batching(withTraits(db.connect({ poolSize: 1 }), { models }))
      await undone(prisma.task.update({ ...one, data: { name: 'bad' } }))
      await prisma.task.update({ ...one, data: { name: 'good' } })
      expect(await names()).toEqual(['good'])
    })

    it("leaves queries in the app's transaction, and runs the app's batch, on one connection", async () => {
      await seed(db.prisma)
      const prisma = batching(listening(db.connect({ poolSize: 1 })).prisma)
      await undone(
        prisma.$transaction(async (tx) => {
          await Promise.all([tx.label.create({ data: { name: 'a' } }), tx.project.delete(one)])
          throw UNDO
        }),
      )
      expect([await names(), await prisma.task.count()]).toEqual([[], 3])
      await prisma.$transaction([prisma.label.create({ data: { name: 'b' } }), prisma.project.delete(one)])
      expect([await names(), await prisma.task.count()]).toEqual([['b'], 0])
    })
  })

  describe('a savepoint made by raw SQL', () => {
    it('takes its commit handlers with it, and makes a saved row dirty again', async () => {
      await seed(db.prisma)
      const { prisma, heard } = listening(db.prisma)
      const task = prisma.task.track(await prisma.task.findUnique(one))
      await prisma.$transaction(async (tx) => {
        await tx.$executeRaw`SAVEPOINT outer_one`
        await tx.task.delete({ where: { id: 2 } })
        await tx.$executeRawUnsafe('/* nested */ savepoint Twice;')
        await tx.task.delete({ where: { id: 3 } })
        await tx.$executeRawUnsafe('SAVEPOINT other')
        task.name = 'new'
        await task.$save(tx)
        await tx.$executeRawUnsafe('RELEASE SAVEPOINT other')
        await tx.$executeRaw`ROLLBACK TO SAVEPOINT twice`
        await tx.label.create({ data: { id: 1, name: 'undone' } })
        await tx.$executeRawUnsafe('ROLLBACK TO twice')
        await tx.$executeRawUnsafe('RELEASE SAVEPOINT outer_one')
      }, LONG)
      expect([heard, await prisma.task.count()]).toEqual([['task 2 softDeleted'], 2])
      await task.$save()
      expect((await db.prisma.task.findUnique(one)).name).toBe('new')
    })

    it.runIf(db.provider === 'postgresql').each([
      ["SET LOCAL app.note = 'a;b'; SAVEPOINT a", 'ROLLBACK TO a'],
      ['SELECT 1', 'ROLLBACK AND CHAIN'],
    ])('is followed from %s to %s', async (start, undo) => {
      await seed(db.prisma)
      const { prisma, heard } = listening(db.prisma)
      await prisma.$transaction(async (tx) => {
        await tx.$executeRawUnsafe(start)
        await tx.task.delete(one)
        await tx.$executeRawUnsafe(undo)
        await tx.task.delete({ where: { id: 2 } })
      })
      expect([heard, await prisma.task.count()]).toEqual([['task 2 softDeleted'], 2])
    })

    it('fails the transaction where a handler rolls back the write that it is part of', async () => {
      await seed(db.prisma)
      const rollBack = ({ tx }) => tx.$executeRawUnsafe('ROLLBACK TO SAVEPOINT early').catch(() => {})
      const prisma = withTraits(db.prisma, { models: { task: (on) => [on.updated(rollBack, { phase: 'after' })] } })
      const running = prisma.$transaction(async (tx) => {
        await tx.$executeRawUnsafe('SAVEPOINT early')
        await tx.task.update({ ...one, data: { name: 'new' } })
      })
      await expect(running).rejects.toMatchObject({ code: 'TRANSACTION_ABORTED' })
    })
  })

  describe("a commit handler that uses a manager's ended tx", () => {
    function managed(models, onError) {
      const store = new AsyncLocalStorage()
      const prisma = withTraits(db.prisma, { models: models(() => store.getStore()), onError })
      const run = (body) =>
        store.run({ user: 'ann' }, () => prisma.$transaction((tx) => body(Object.assign(store.getStore(), { tx }).tx)))
      return run
    }

    it("gets a transaction of its own, and keeps the app's values", async () => {
      await seed(db.prisma)
      const errors = []
      const run = managed(
        (current) => ({
          task: (on) => [
            on.updated(async ({ row }) => {
              const { tx, user } = current()
              await tx.label.create({ data: { name: `${user} ${row.id}` } })
              await tx.$transaction((inner) => inner.$executeRaw`SELECT 1`)
              if (row.id === 2) throw UNDO
            }),
          ],
          label: (on) => [on.created(() => current().tx.label.updateMany({ data: { uses: { increment: 1 } } }))],
        }),
        (error) => errors.push(error),
      )
      await run((tx) => tx.task.updateMany({ data: { name: 'x' } }))
      expect([errors, await db.prisma.label.findMany({ orderBy: { id: 'asc' } })]).toMatchObject([
        [UNDO],
        [
          { name: 'ann 1', uses: 2 },
          { name: 'ann 3', uses: 1 },
        ],
      ])
    })

    it('is refused it once it has returned, as is any other code', async () => {
      await seed(db.prisma)
      const later = []
      const keep = (current) => () => later.push(AsyncLocalStorage.bind(() => current().tx.label.count().then()))
      const run = managed((current) => ({ task: (on) => [on.softDeleted(keep(current))] }))
      await run((tx) => tx.task.delete(one))
      await expect(later[0]()).rejects.toMatchObject({ code: 'P2028' })
    })
  })

  describe('transaction.afterCommit', () => {
    it("takes commit handlers out of a manager's ended transaction", async () => {
      await seed(db.prisma)
      const store = new AsyncLocalStorage()
      const afterCommit = (run) => store.run({ ...store.getStore(), tx: undefined }, run)
      const note = () => (store.getStore().tx ?? prisma).label.create({ data: { name: store.getStore().user } })
      const prisma = withTraits(db.prisma, {
        transaction: { afterCommit },
        models: { task: (on) => [on.updated(note)] },
      })
      await store.run({ user: 'ann' }, () =>
        prisma.$transaction((tx) =>
          Object.assign(store.getStore(), { tx }).tx.task.update({ ...one, data: { name: 'x' } }),
        ),
      )
      expect(await names()).toEqual(['ann'])
    })

    it('loses no handler by failing', async () => {
      await seed(db.prisma)
      const [handler, log] = [vi.fn(), vi.spyOn(console, 'error').mockImplementation(() => {})]
      const transaction = { afterCommit: () => Promise.reject(UNDO) }
      await withTraits(db.prisma, { transaction, models: { task: (on) => [on.softDeleted(handler)] } }).task.delete(one)
      expect([handler.mock.calls.length, log.mock.calls[0][1]]).toEqual([1, UNDO])
      log.mockRestore()
    })
  })

  it.skipIf(db.provider === 'sqlite')('keeps a transaction whole where the engine cannot nest one', async () => {
    await seed(db.prisma)
    const base = db.connect()
    const { _engine: engine } = base
    const transaction = engine.transaction.bind(engine)
    // An older executor behind accelerateUrl does not know newTxId.
    engine.transaction = (action, headers, given) =>
      transaction(action, headers, action === 'start' ? { ...given, newTxId: undefined } : given)
    const prisma = withTraits(base)
    const remove = (tx) => tx.project.delete(one)
    await undone(prisma.$transaction((tx) => remove(tx).then(() => Promise.reject(UNDO))))
    await expect(prisma.$transaction((tx) => tx.$transaction(remove))).rejects.toMatchObject({
      code: 'UNSUPPORTED_DATABASE',
    })
    expect(await prisma.task.count()).toBe(3)
    await prisma.$transaction(remove)
    expect(await prisma.task.count()).toBe(0)
  })

  it('runs commit handlers on request in a test that is rolled back, each once', async () => {
    await seed(db.prisma)
    let current = db.prisma
    const heard = []
    const models = {
      task: (on) => [on.updated(({ row }) => current.label.create({ data: { name: row.name } }), { merge: true })],
      label: (on) => [on.created(({ row }) => heard.push(row.name))],
    }
    const prisma = db.prisma.$extends(dispatcher({ models }))
    await undone(
      prisma.$transaction(async (tx) => {
        current = tx
        for (const name of ['a', 'b']) await tx.task.update({ ...one, data: { name } })
        await tx.$runCommitHandlers()
        expect(heard).toEqual(['b'])
        await tx.task.update({ ...one, data: { name: 'c' } })
        await tx.$runCommitHandlers()
        throw UNDO
      }, LONG),
    )
    await prisma.$runCommitHandlers()
    expect([heard, await names()]).toEqual([['b', 'c'], []])
  })

  it("refuses the outer client's query builder on a handler's tx", async () => {
    await seed(db.prisma)
    const models = { task: (on) => [on.softDeleted(({ tx }) => tx.$kysely, { phase: 'after' })] }
    const prisma = db.prisma.$extends(softDelete()).$extends(dispatcher({ models }))
    const { task } = prisma.$extends({ client: { $kysely: {} } })
    await expect(task.delete(one)).rejects.toMatchObject({ code: 'OUTSIDE_TRANSACTION' })
    expect(await task.count()).toBe(3)
  })

  it('reports once the change that a before handler makes to its own row through tx', async () => {
    await seed(db.prisma)
    const changed = []
    const count = ({ tx }) => tx.task.update({ ...one, data: { minutes: 5 } })
    const task = (on) => [
      on.changed('name', count, { phase: 'before' }),
      on.updated(({ changes }) => changed.push(Object.keys(changes))),
    ]
    await db.prisma.$extends(dispatcher({ models: { task } })).task.update({ ...one, data: { name: 'new' } })
    expect(changed).toEqual([['minutes'], ['name']])
  })
})
