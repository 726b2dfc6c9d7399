import { dirty } from '@prisma-traits/dirty'
import { dispatcher } from '@prisma-traits/dispatcher'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { describeDatabases } from '@prisma-traits/testing'
import { timestamps } from '@prisma-traits/timestamps'

export const LONG = { timeout: 50_000, maxWait: 50_000 }
export const range = (length) => Array.from({ length }, (_, index) => index + 1)
export const clientsOf = (variant) => new URL(`../../generated/chain${variant ? `-${variant}` : ''}`, import.meta.url)

export const onEachDatabase = (name, declare, variant) =>
  describeDatabases(name, clientsOf(variant), declare, { errorFormat: 'minimal' })

const machine = { field: 'stage', transitions: { OPEN: ['DONE'], DONE: ['OPEN'] } }

/** All five traits. `handlers` are the dispatcher's options. */
export const withTraits = (prisma, handlers = {}, project = {}, deletes = {}) =>
  prisma
    .$extends(timestamps())
    .$extends(softDelete(deletes))
    .$extends(status({ models: { project: { ...machine, ...project } } }))
    .$extends(dirty())
    .$extends(dispatcher(handlers))

/** The five traits with a handler for everything. `heard` lists the committed events, and `asked` those before a write. */
export function listening(base) {
  const [heard, asked] = [[], []]
  const note =
    (list) =>
    ({ model, action, row, previous }) =>
      void list.push(`${model} ${(row ?? previous).id} ${action}`)
  const all = (on) => [on.match({}, note(heard)), on.match({}, note(asked), { phase: 'before' })]
  return { prisma: withTraits(base, { all }), heard, asked }
}

/** Org 1 with project 1, which has tasks 1 to 3. */
export async function seed({ org }) {
  await org.create({ data: { file: 'logo', projects: { create: { tasks: { createMany: { data: [{}, {}, {}] } } } } } })
}

export const failureOf = (promise) =>
  promise.then(
    (value) => ({ value }),
    ({ name, code, message }) => ({ name, code, message }),
  )
