import { describeDatabases } from '@prisma-traits/testing'
import { describeTwins, twinClients } from '@prisma-traits/testing/fuzz'
import { expect, test } from 'vitest'
import { everyWriteWatched } from './support/capture-twins.ts'
import { recorder } from './support/probe.ts'

const options = { recordStatements: false, errorFormat: 'minimal' }

describeTwins('watched writes do what plain Prisma does, and report every change,', everyWriteWatched)

describeDatabases(
  'writes that run in steps',
  twinClients(),
  (db) => {
    // Generated calls seldom come upon these.
    test.each([
      ['desk', {}],
      ['profile', { name: 'a' }],
    ])('put a new %s in the place of another only where Prisma does', async (relation, columns) => {
      const create = { id: 2, ...columns }
      const outcomeOf = async (prisma, write) => {
        await db.reset()
        await db.prisma.user.create({ data: { id: 1, email: 'a', [relation]: { create: { id: 1, ...columns } } } })
        const error = await prisma.user.update({ where: { id: 1 }, data: { [relation]: write } }).catch((one) => one)
        return [error.code, await db.prisma[relation].findMany({ orderBy: { id: 'asc' } })]
      }
      const where = { id: 2 }
      for (const write of [
        { create },
        { connectOrCreate: { where, create } },
        { upsert: { where, create, update: {} } },
      ])
        expect(await outcomeOf(db.prisma.$extends(recorder().trait), write)).toEqual(await outcomeOf(db.prisma, write))
    })

    test('connect a child whose filter meets a null through a relation, as Prisma does', async () => {
      const outcomeOf = async (prisma) => {
        await db.reset()
        const project = { id: 1, name: 'a', invoices: { create: { id: 1 } } }
        await db.prisma.org.create({
          data: { id: 1, name: 'a', projects: { create: [project, { id: 2, name: 'b' }] } },
        })
        const data = { invoices: { connect: { id: 1, project: { isNot: { rank: 1 } } } } }
        const error = await prisma.project.update({ where: { id: 2 }, data }).catch((one) => one)
        return [error.code, await db.prisma.invoice.findMany()]
      }
      expect(await outcomeOf(db.prisma.$extends(recorder().trait))).toEqual(await outcomeOf(db.prisma))
    })

    test('go through, and give null, where a nested write changes the key of the called row', async () => {
      const outcomeOf = async (prisma) => {
        await db.reset()
        const [user, org] = [{ create: { id: 1, email: 'a' } }, { create: { id: 1, name: 'a' } }]
        await db.prisma.membership.create({ data: { user, project: { create: { id: 1, name: 'a', org } } } })
        const where = { userId_projectId: { userId: 1, projectId: 1 } }
        const result = await prisma.membership.update({ where, data: { project: { update: { id: 2 } } } })
        return [result, await db.prisma.membership.findMany({ select: { projectId: true } })]
      }
      for (const prisma of [db.prisma, db.prisma.$extends(recorder().trait)])
        expect(await outcomeOf(prisma)).toEqual([null, [{ projectId: 2 }]])
    })
  },
  options,
)
