import { dispatcher } from '@prisma-traits/dispatcher'
import { describeDatabases } from '@prisma-traits/testing'
import { onTestFinished } from 'vitest'
import { softDelete } from '../../src/index.ts'

export const one = { where: { id: 1 } }
export const byId = (id) => ({ where: { id } })
export const clientsOf = (name) => new URL(`../../generated/${name}`, import.meta.url)

/** Declares a suite on one of the schemas beside schema.prisma, with `client(options)`. */
export function onSchema(schema, name, declare) {
  describeDatabases(name, clientsOf(schema), (db) => {
    const client = (options = {}, base = db.prisma) => base.$extends(softDelete(options))
    /** A plain client that has learnt nothing of the database yet, for this test alone. */
    function fresh(url = db.url) {
      const base = db.connect({ url, poolSize: 2 })
      onTestFinished(() => base.$disconnect())
      return base
    }
    declare({ db, client, fresh })
  })
}

/** Org 1 with project 1, which has tasks 1 to 3; and users 1 and 2. Task 2 is by user 2. */
export async function seed(prisma) {
  await prisma.user.createMany({ data: [{ email: 'ann' }, { email: 'bob' }] })
  await prisma.org.create({ data: { id: 1, projects: { create: { id: 1 } } } })
  await prisma.task.createMany({ data: [1, 2, 3].map((id) => ({ id, projectId: 1, authorId: id === 2 ? 2 : null })) })
}

/** The client with a handler for everything, and what that has heard. */
export function listening(prisma) {
  const heard = []
  const note = ({ model, action, row }) => void heard.push(`${model} ${row.id ?? row.userId} ${action}`)
  return { prisma: prisma.$extends(dispatcher({ all: (on) => [on.match({}, note)] })), heard }
}

/** Every row of every model, to show that nothing has changed. */
export async function everything({ prisma, schema }) {
  const tables = {}
  for (const { clientKey, identity } of schema.models.values())
    tables[clientKey] = await prisma[clientKey].findMany({
      orderBy: identity.fields.map((name) => ({ [name]: 'asc' })),
    })
  return tables
}
