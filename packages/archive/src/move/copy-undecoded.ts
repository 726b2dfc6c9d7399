// Chooses among the ways to copy a page within one engine, none of which decodes a value.
import type { Sessions } from '../databases.ts'
import type { MoveHooks } from '../hooks.ts'
import type { PlanTable } from '../plan/plan.ts'
import { copyMysql } from './copy-mysql.ts'
import { copyOnServer } from './copy-on-server.ts'
import { copyPostgres } from './copy-postgres.ts'
import type { Page, Verify } from './page.ts'

/**
 * The way to copy a table's pages whole, with no value decoded here, if there is one. It only learns that a page
 * differs. The caller then copies it value by value to find the row.
 */
export function undecodedCopier(
  sessions: Sessions,
  table: PlanTable,
  hooks: MoveHooks,
): ((sessions: Sessions, page: Page) => Promise<Verify>) | undefined {
  const { source, target } = sessions
  if (source.dialect !== target.dialect || hooks.script || hooks.wantsRows?.(table)) return undefined
  if (source.facts.undecodable || !table.live.columns.every(source.dialect.copiesUndecoded)) return undefined
  if (sessions.sharedTransaction) return copyOnServer
  const { bulkCopy } = source.dialect.supports
  if (bulkCopy === 'LOAD DATA') return copyMysql
  return bulkCopy === 'binary COPY' && source.canCopy && target.canCopy ? copyPostgres : undefined
}
