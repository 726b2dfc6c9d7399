import { describeDatabases } from '@prisma-traits/testing'
import type { Fixture } from '@prisma-traits/testing/database'
import type { Prisma, PrismaClient } from '../../generated/postgresql/client/client.ts'
import type { RowEvent } from '../../src/index.ts'

export type Db = Fixture<PrismaClient, typeof Prisma>

// Prisma's defaults are too short for a loaded machine.
const transactionOptions = { maxWait: 60_000, timeout: 60_000 }

export function suite(name: string, declare: (db: Db) => void): void {
  describeDatabases(name, new URL('../../generated', import.meta.url), declare, { transactionOptions })
}

/** A handler that keeps its events. `lines` gives each as `post 1 created`. */
export function recorder(): { events: RowEvent[]; hear(event: object): void; lines(): string[] } {
  const events: RowEvent[] = []
  return {
    events,
    hear: (event) => void events.push(event as RowEvent),
    lines: () => events.map(({ model, row, action }) => `${model} ${row.id} ${action}`),
  }
}

export function fail(message = 'refused'): never {
  throw new Error(message)
}
