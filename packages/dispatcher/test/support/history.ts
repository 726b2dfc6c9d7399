import { softDelete } from '@prisma-traits/soft-delete'
import { describeDatabases } from '@prisma-traits/testing'
import { timestamps } from '@prisma-traits/timestamps'
import { history } from '../../src/history.ts'
import { auditTrail, dispatcher } from '../../src/index.ts'

export const one = { where: { id: 1 } }
export const byId = (id) => ({ where: { id } })
export const minute = (count) => new Date(Date.UTC(2030, 0, 1, 0, count))

/** Declares a suite on history.prisma. `traced()` has soft delete, the trail and its history, on a clock that `at` sets. */
export function suite(name, declare) {
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 }
  const onDatabase = (db) => {
    let now = minute(0)
    const at = (count, write) => {
      now = minute(count)
      return write
    }
    const traced = ({ base = db.prisma, audit = {}, soft = {}, ...options } = {}) =>
      base
        .$extends(softDelete(soft))
        .$extends(timestamps({ now: () => now }))
        .$extends(dispatcher({ ...options, all: (on) => [auditTrail(on, { into: 'auditLog', ...audit })] }))
        .$extends(history({ from: 'auditLog' }))
    declare({ db, traced, at })
  }
  describeDatabases(name, new URL('../../generated/history', import.meta.url), onDatabase, { transactionOptions })
}

/** The client, with users narrowed to a tenant by a query hook. */
export function ofTenant(prisma, where) {
  const $allOperations = ({ args, query }) => query({ ...args, where: { ...args.where, ...where } })
  return prisma.$extends({ query: { user: { $allOperations } } })
}
