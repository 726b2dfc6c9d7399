import { capabilitiesOf } from '@prisma-traits/core'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { describeDatabases } from '@prisma-traits/testing'
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest'
import { triggers } from '../src/index.ts'

export const one = { where: { id: 1 } }
export const byId = (id) => ({ where: { id } })
export const TASKS = '"tâches of a table whose name is rather long"'
export const ODD = 'it\'s \\ $rules$ "é" ?; --'
export const LONG = { timeout: 50_000, maxWait: 50_000 }

const models = {
  project: { field: 'stage', transitions: { OPEN: ['DONE'] }, deleted: { state: 'REMOVED', remember: 'stageBefore' } },
  task: { field: 'state', initial: 'new', transitions: { new: [ODD], '*': ['dropped'] } },
}

export const withRules = (base, options = {}) => base.$extends(softDelete(options)).$extends(status({ models }))

export async function run(db, statements) {
  for (const statement of statements) await db.execute(statement)
}

/** Runs what the test itself writes past the triggers, on the fixture's own connection. */
export async function aside(db, write) {
  const { open, close } = capabilitiesOf(db.provider).pass
  await db.execute(open(600).replace('LOCAL ', ''))
  return write().finally(() => db.execute(close.replace('LOCAL ', '')))
}

export function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  return warn.mock.calls
}

/** Each test starts with the triggers, and with orgs 1 and 2, which each have a project, a task, a board and a card. */
export function suite(name, declare, variant = '') {
  describeDatabases(
    name,
    new URL(`../generated/${variant && `schema-${variant}`}`, import.meta.url),
    (db) => {
      const client = (base = db.prisma, options = {}) => withRules(base).$extends(triggers(options))
      async function fill() {
        for (const id of [1, 2]) {
          const below = {
            tasks: { create: { id, user: { create: { id } } } },
            boards: { create: { id, cards: { create: { id } } } },
          }
          await db.prisma.org.create({ data: { id, projects: { create: { id, ...below } } } })
        }
      }
      beforeEach(() => fill().then(async () => run(db, (await client().$triggerSql()).up)))
      afterEach(async () => run(db, (await client().$triggerSql()).down))
      function fresh(options = {}) {
        const base = db.connect({ poolSize: 2, ...options })
        onTestFinished(() => base.$disconnect())
        return base
      }
      declare({ db, client, fill, fresh })
    },
    { errorFormat: 'minimal' },
  )
}

export async function everything({ prisma, schema }) {
  const tables = {}
  for (const { clientKey } of schema.models.values())
    tables[clientKey] = await prisma[clientKey].findMany({ orderBy: { id: 'asc' } })
  return tables
}
