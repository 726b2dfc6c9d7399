import type { Call } from '@prisma-traits/core'
import { type Plan, WRITERS } from './plan.ts'
import type { Writer } from './sql/writer.ts'

/** Triggers go by their names. */
export interface TriggerCheck {
  /** Whether the three lists are empty. */
  ok: boolean
  missing: string[]
  /** They keep other rules than the chain has, or are switched off, or this user may not read them. */
  stale: string[]
  /** The chain no longer calls for them. `prisma_traits_unchecked` is here if someone has left that way past them open. */
  leftOver: string[]
  /** The statements that would put it right. */
  fix: string[]
}

export async function checkInstalled(call: Call, { triggers, tables }: Plan): Promise<TriggerCheck> {
  const sql = WRITERS[call.provider] as Writer
  const installed = await call.transaction(async (store) => {
    const found = await sql.installed(tables, (text) => store.sql(text, []))
    const isOpen = (await store.sql(`SELECT 1 AS one FROM (SELECT 1) t WHERE ${sql.byHand.isOpen}`, [])).length > 0
    return isOpen ? [...found, { name: 'prisma_traits_unchecked', definition: '', drop: sql.byHand.close }] : found
  })
  // The statement that drops one tells it from its namesake in another schema.
  const wrong = triggers.filter(
    ({ drop, definition }) => !installed.some((one) => one.drop === drop && one.definition === definition),
  )
  const isThere = ({ drop }: { drop: string }): boolean => installed.some((one) => one.drop === drop)
  const leftOver = installed.filter(({ drop }) => !triggers.some((one) => one.drop === drop))
  return {
    ok: wrong.length + leftOver.length === 0,
    missing: wrong.filter((one) => !isThere(one)).map(({ name }) => name),
    stale: wrong.filter(isThere).map(({ name }) => name),
    leftOver: leftOver.map(({ name }) => name),
    fix: [...leftOver.map(({ drop }) => drop), ...wrong.flatMap(({ drop, create }) => [drop, ...create])],
  }
}
