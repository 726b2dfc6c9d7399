import { cockroachdb } from './cockroachdb.ts'
import type { Dialect } from './dialect.ts'

/** Serves the writes that stay one Prisma call. Core has no locks or savepoints for SQL Server. */
export const sqlserver: Dialect = {
  ...cockroachdb,
  name: 'SQL Server',
  isUnsupported: true,
  returnsRows: false,
  maxBoundValues: 2098,
  failureAborts: false,
  survives: async () => true,
}
