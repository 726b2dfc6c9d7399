import { inherit, removeFiles } from '@prisma-traits/dispatcher'
import { timestamps } from '@prisma-traits/timestamps'
import { expect, onTestFinished, test } from 'vitest'
import { listening, onEachDatabase, range, seed, withTraits } from './support.ts'

const ALL = 'SELECT, INSERT, UPDATE, DELETE'
const EVERYTHING = { Org: ALL, Project: ALL, Task: ALL, Invoice: ALL, Member: ALL, Key: ALL }
const one = { where: { id: 1 } }

onEachDatabase('a role with few rights', (db) => {
  const it = test.skipIf(db.provider === 'sqlite')
  const as = async (grants) => db.connect({ url: await db.createRole(grants) })

  it('creates a child with only SELECT on its parent, in every form', async () => {
    await seed(db.prisma)
    const base = await as({ Project: 'SELECT', Task: 'SELECT, INSERT' })
    for (const { task, project } of [withTraits(base), listening(base).prisma]) {
      await task.create({ data: { projectId: 1 } })
      await task.create({ data: { project: { connect: { id: 1 } } } })
      await task.createMany({ data: [{ projectId: 1 }] })
      await project.update({ ...one, data: { tasks: { create: {} } } })
    }
    expect(await db.prisma.task.count()).toBe(11)
    await db.prisma.project.update({ ...one, data: { deletedAt: new Date() } })
    await expect(withTraits(base).task.create({ data: { projectId: 1 } })).rejects.toMatchObject({ code: 'P2003' })
  })

  it('deletes and restores with only SELECT on the tables that it does not write', async () => {
    await seed(db.prisma)
    const { project } = withTraits(await as({ Org: 'SELECT', Invoice: 'SELECT', Project: ALL, Task: ALL }))
    await project.delete(one)
    expect(await project.restoreMany()).toMatchObject({ count: 4 })
  })

  it('deletes and restores with a column that it may not read', async () => {
    await seed(db.prisma)
    const columns = 'SELECT (id, "orgId", "deletedAt"), UPDATE ("deletedAt", "updatedAt")'
    const { project } = withTraits(await as({ ...EVERYTHING, Project: columns }))
    expect(await project.delete({ ...one, select: { id: true } })).toEqual({ id: 1 })
    expect([await project.restoreMany(), await project.deleteMany()]).toMatchObject([{ count: 4 }, { count: 1 }])
  })

  it('runs writes in steps with columns that it may not read', async () => {
    await seed(db.prisma)
    await db.prisma.project.create({ data: { orgId: 1 } })
    const base = await as({
      ...EVERYTHING,
      Org: 'SELECT (id, "deletedAt")',
      Project: 'SELECT (id, "orgId", stage, "deletedAt"), UPDATE, INSERT',
      Task: 'SELECT (id, "projectId", "deletedAt"), UPDATE, INSERT',
      Member: 'SELECT ("projectId", name), DELETE',
    })
    await expect(base.task.findMany()).rejects.toThrow(/denied/)
    const { project, task } = withTraits(base)
    const [select, second] = [{ id: true }, { where: { id: 2 } }]
    expect(await project.updateMany({ data: { stage: 'DONE' } })).toEqual({ count: 2 })
    await expect(project.transition({ ...one, to: 'DONE', select })).rejects.toMatchObject({
      code: 'ILLEGAL_TRANSITION',
    })
    await project.update({
      ...one,
      select,
      data: { stage: 'OPEN', tasks: { delete: { id: 1 }, create: { name: 'a' } } },
    })
    await project.update({ ...second, select, data: { tasks: { connect: { id: 2 } }, members: { deleteMany: {} } } })
    await project.update({
      ...second,
      select,
      data: { tasks: { update: { ...second, data: { name: 'b' } }, deleteMany: {} } },
    })
    expect(await task.restore({ ...one, select })).toEqual({ id: 1 })
    expect(await task.findOrRestore({ ...second, select })).toEqual({ id: 2 })
    await project.delete({ ...one, select })
    expect(await project.restore({ ...one, select })).toEqual({ id: 1 })
    const stored = await withTraits(db.prisma).task.findMany({ orderBy: { id: 'asc' } })
    expect(stored.map(({ projectId, name }) => `${projectId}${name}`)).toEqual(['1', '2b', '1', '1a'])
  })

  it('touches a parent, and tells of changed values, reading no column beside those', async () => {
    await seed(db.prisma)
    const base = await as({
      Project: 'SELECT (id, "createdAt", "updatedAt", "deletedAt"), UPDATE ("updatedAt")',
      Task: 'SELECT (id, "projectId", minutes, "deletedAt"), UPDATE',
    })
    const now = new Date('2040-01-01')
    const { project } = base.$extends(
      timestamps({ now: () => now, ignoreEqual: true, models: { task: { touch: ['project'] } } }),
    )
    const write = async (minutes) => {
      await project.update({ ...one, select: { id: true }, data: { tasks: { update: { ...one, data: { minutes } } } } })
      return (await db.prisma.project.findFirst()).updatedAt
    }
    expect(await write(0)).not.toEqual(now)
    expect(await write(1)).toEqual(now)
  })

  it('deletes watched rows for good with no right to update', async () => {
    await seed(db.prisma)
    const { prisma, heard } = listening(await as({ Task: 'SELECT, DELETE' }))
    expect(await prisma.task.hardDeleteMany({ where: { id: { gt: 1 } } })).toEqual({ count: 2 })
    expect(heard).toEqual(['task 2 deleted', 'task 3 deleted'])
  })

  it("is refused with plain Prisma's code where it lacks a right", async () => {
    await seed(db.prisma)
    const base = await as({ Task: 'SELECT' })
    const update = ({ task }) => task.update({ ...one, data: { name: 'a' } }).catch(({ code }) => code)
    // Older versions of Prisma give this error no code.
    expect((await update(listening(base).prisma)) ?? 'P2039').toBe((await update(base)) ?? 'P2039')
  })

  const underPolicy = test.skipIf(db.provider !== 'postgresql')
  /** All may read the table, and only the owner of a row may write it. */
  async function ownersOnly(table, owned) {
    await db.execute(`ALTER TABLE "${table}" ENABLE ROW LEVEL SECURITY;
      CREATE POLICY reads ON "${table}" FOR SELECT USING (true); CREATE POLICY writes ON "${table}" USING (${owned})`)
    onTestFinished(() =>
      db.execute(
        `DROP POLICY reads ON "${table}"; DROP POLICY writes ON "${table}"; ALTER TABLE "${table}" DISABLE ROW LEVEL SECURITY`,
      ),
    )
    return as(EVERYTHING)
  }

  underPolicy("creates a project in another's org", async () => {
    await seed(db.prisma)
    const base = await ownersOnly('Org', "owner = 'me'")
    for (const { project } of [withTraits(base), listening(base).prisma]) {
      await project.create({ data: { orgId: 1 } })
      await project.create({ data: { org: { connect: { id: 1 } } } })
    }
    expect(await db.prisma.project.count()).toBe(5)
  })

  underPolicy("changes nothing, and tells no handler, when it deletes another's org", async () => {
    await seed(db.prisma)
    const base = await ownersOnly('Org', "owner = 'me'")
    const [{ prisma, heard, asked }, removed] = [listening(base), []]
    const files = withTraits(base, {
      models: { org: (on) => [removeFiles(on, { fields: ['file'], remove: (file) => removed.push(file) })] },
    })
    for (const { org } of [withTraits(base), prisma, files]) {
      for (const args of [{}, { where: { projects: { some: {} } } }]) {
        expect([await org.deleteMany(args), await org.hardDeleteMany(args)]).toEqual([{ count: 0 }, { count: 0 }])
        expect(await org.updateMany({ ...args, data: { file: null } })).toEqual({ count: 0 })
      }
      for (const method of ['delete', 'hardDelete'])
        await expect(org[method](one)).rejects.toMatchObject({ code: 'P2025' })
    }
    expect([heard, asked, removed, await prisma.task.count()]).toEqual([[], [], [], 3])
  })

  underPolicy('deletes all its own orgs, also where they come after many of others', async () => {
    await db.prisma.org.createMany({ data: range(400).map((id) => ({ owner: id > 150 ? 'me' : 'other' })) })
    await db.prisma.project.createMany({ data: range(400).map((orgId) => ({ orgId })) })
    const { org, project } = withTraits(await ownersOnly('Org', "owner = 'me'"))
    expect(await org.deleteMany({ where: { projects: { some: {} } } })).toEqual({ count: 250 })
    expect([await org.count(), await project.count()]).toEqual([150, 150])
  })

  underPolicy('is refused a cascade that a policy would cut short', async () => {
    await seed(db.prisma)
    const prisma = withTraits(await ownersOnly('Task', 'id <> 2'))
    await expect(prisma.org.delete(one)).rejects.toMatchObject({ code: 'CASCADE_INCOMPLETE', model: 'Task' })
    expect([await prisma.org.count(), await prisma.task.count()]).toEqual([1, 3])
  })

  underPolicy(
    'is refused a connect of a row that is linked already and may not be written, as on plain Prisma',
    async () => {
      await seed(db.prisma)
      const base = await ownersOnly('Task', 'id <> 2')
      for (const { project } of [base, listening(base).prisma])
        await expect(project.update({ ...one, data: { tasks: { connect: { id: 2 } } } })).rejects.toMatchObject({
          code: 'P2018',
        })
    },
  )

  underPolicy('inherits from a parent that it may only read', async () => {
    await db.prisma.org.create({ data: { name: 'inherited' } })
    const base = await ownersOnly('Org', "owner = 'me'")
    const rule = (on) => [inherit(on, { from: 'org', field: 'name', flag: 'followsOrg' })]
    expect(
      await withTraits(base, { models: { project: rule } }).project.create({ data: { orgId: 1, followsOrg: true } }),
    ).toMatchObject({ name: 'inherited' })
  })
})
