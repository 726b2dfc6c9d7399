import { softDelete } from '@prisma-traits/soft-delete'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, it, onTestFinished } from 'vitest'
import { onEachDatabase, seed, withTraits } from './support.ts'

const ALL = 'SELECT, INSERT, UPDATE, DELETE'
const one = { where: { id: 1 } }

onEachDatabase('transaction.setUp', (db) => {
  const recording = (base = db.connect({ poolSize: 1 })) => {
    const tenants = []
    const setUp = (tx, { tenant }) => tx.$queryRaw`SELECT 1`.then(() => tenants.push(tenant))
    return { tenants, prisma: withTraits(base, { transaction: { setUp } }) }
  }

  it.each([
    ['a read', (prisma) => prisma.task.findMany()],
    ['a unique read', (prisma) => prisma.task.findUnique(one)],
    ['a count', (prisma) => prisma.task.count()],
    ['raw SQL', (prisma) => prisma.$queryRaw`SELECT 2`],
    ['a plain write', (prisma) => prisma.label.create({ data: { name: 'a' } })],
    ['a cascade', (prisma) => prisma.org.delete(one)],
    ['a batch', (prisma) => prisma.$transaction([prisma.task.count(), prisma.$queryRaw`SELECT 2`])],
    ['nested transactions', (prisma) => prisma.$transaction((tx) => tx.$transaction((inner) => inner.org.delete(one)))],
  ])('runs once for %s, with the context', async (_, call) => {
    await seed(db.prisma)
    const { prisma, tenants } = recording()
    await prisma.$withContext({ tenant: 'a' }, () => call(prisma))
    expect(tenants).toEqual(['a'])
  })

  it('fails the call by throwing, and nothing is written', async () => {
    const error = new Error('no tenant')
    const prisma = db.prisma.$extends(timestamps({ transaction: { setUp: () => Promise.reject(error) } }))
    const create = (client) => client.label.create({ data: { name: 'a' } })
    for (const call of [
      () => create(prisma),
      () => prisma.$transaction(create),
      () => prisma.$transaction([create(prisma)]),
    ])
      await expect(call()).rejects.toBe(error)
    expect(await db.prisma.label.count()).toBe(0)
  })

  it('refuses a call whose transaction was set up for another context, or not at all', async () => {
    const { prisma } = recording(db.prisma)
    const within = (context) => prisma.$transaction((tx) => tx.$withContext(context, () => tx.task.count()))
    await prisma.$withContext({ tenant: 'a' }, async () => {
      expect(await within({ reason: 'which it does not read' })).toBe(0)
      await expect(within({ tenant: 'b' })).rejects.toMatchObject({ code: 'CONTEXT_CHANGED' })
    })
    class Tenant {
      #id
      constructor(id) {
        this.#id = id
      }
      get id() {
        return this.#id
      }
    }
    const client = db.prisma.$extends(timestamps({ transaction: { setUp: (_, { tenant }) => tenant.id } }))
    const asTenants = (first, second) =>
      client.$withContext({ tenant: new Tenant(first) }, () =>
        client.$transaction((tx) => tx.$withContext({ tenant: new Tenant(second) }, () => tx.task.count())),
      )
    expect(await asTenants(1, 1)).toBe(0)
    await expect(asTenants(1, 2)).rejects.toMatchObject({ code: 'CONTEXT_CHANGED' })
    for (const other of [db.prisma, withTraits(db.prisma)])
      await expect(other.$transaction([prisma.task.count()])).rejects.toMatchObject({ code: 'FOREIGN_TRANSACTION' })
  })

  it('refuses the outer client, and what is no function', async () => {
    const prisma = db.prisma.$extends(softDelete({ transaction: { setUp: () => prisma.$queryRaw`SELECT 1` } }))
    await expect(prisma.task.count()).rejects.toMatchObject({ code: 'OUTSIDE_TRANSACTION' })
    expect(() => db.prisma.$extends(softDelete({ transaction: { setUp: 'SET' } }))).toThrow('must be a function')
  })

  it.runIf(db.provider === 'postgresql')('keeps reads, cascades, restores and handlers inside the tenant', async () => {
    for (const owner of ['a', 'b'])
      await db.prisma.org.create({ data: { owner, projects: { create: { tasks: { create: [{}, {}] } } } } })
    const policies = {
      Org: "owner = current_setting('app.tenant', true)",
      Project: '"orgId" IN (SELECT id FROM "Org")',
      Task: '"projectId" IN (SELECT id FROM "Project")',
    }
    for (const [table, policy] of Object.entries(policies)) {
      await db.execute(
        `ALTER TABLE "${table}" ENABLE ROW LEVEL SECURITY; CREATE POLICY tenant ON "${table}" USING (${policy})`,
      )
      onTestFinished(() =>
        db.execute(`DROP POLICY tenant ON "${table}"; ALTER TABLE "${table}" DISABLE ROW LEVEL SECURITY`),
      )
    }
    const url = await db.createRole({ Org: ALL, Project: ALL, Task: ALL, Invoice: 'SELECT' })
    const seen = []
    const look = async (client) => seen.push((await client.org.withDeleted().findMany()).map(({ owner }) => owner))
    const prisma = withTraits(db.connect({ url, poolSize: 1 }), {
      transaction: { setUp: (tx, { tenant = '' }) => tx.$executeRaw`SELECT set_config('app.tenant', ${tenant}, true)` },
      models: {
        org: (on) => [on.softDeleted(({ tx }) => look(tx), { phase: 'after' }), on.softDeleted(() => look(prisma))],
      },
    })
    const as = (tenant, call) => prisma.$withContext({ tenant }, call)
    const live = async () =>
      (await db.prisma.task.findMany({ where: { deletedAt: null } })).map(({ projectId }) => projectId)

    const both = ['a', 'b'].map((tenant) =>
      as(tenant, () => prisma.org.findUnique({ ...one, include: { projects: true } })),
    )
    expect(await Promise.all(both)).toMatchObject([{ projects: [{ id: 1 }] }, null])
    expect(await prisma.task.count()).toBe(0)
    await as('a', () => prisma.org.deleteMany())
    expect([seen, await live()]).toEqual([
      [['a'], ['a']],
      [2, 2],
    ])
    await as('b', () => prisma.org.deleteMany())
    await as('a', () => prisma.org.restoreMany())
    expect(await live()).toEqual([1, 1])
    await expect(as('b', () => prisma.task.create({ data: { projectId: 1 } }))).rejects.toThrow('row-level security')
  })
})
