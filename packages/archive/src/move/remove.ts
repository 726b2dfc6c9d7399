// Takes a chunk's rows out of the live tables, once they are copied.
import { SplitChunk } from '../chunk-rows.ts'
import type { Sessions } from '../databases.ts'
import { failedWith } from '../errors.ts'
import type { Plan } from '../plan/plan.ts'
import { checkCount, deleteSql, fromSql, refsOf, untouchedSql, writeAll } from '../row-sql.ts'
import type { Session } from '../session.ts'
import { pastTraitTriggers } from '../trait-triggers.ts'
import type { Page } from './page.ts'

async function unlink(source: Session, { table: { live, link, label }, named, count }: Page): Promise<void> {
  if (!link) return
  const refs = refsOf(source.dialect, link.nulls)
  const assignments = [...refs.map((ref) => `${ref} = NULL`), ...untouchedSql(source, link.of.described, link.nulls)]
  const refusal = (why: string) => new SplitChunk({ reason: 'needed', message: `${label} cannot be cleared. ${why}` })
  await source.run(`UPDATE ${fromSql(source, live)} SET ${assignments} WHERE ${named}`).catch((error: unknown) => {
    throw failedWith(error, 'value') ? refusal(error.message.slice(0, 300)) : error
  })
  const cleared = `${fromSql(source, live)} WHERE ${named} AND ${refs.map((ref) => `${ref} IS NULL`).join(' AND ')}`
  if (Number((await source.strings(`SELECT count(*) FROM ${cleared}`))[0]?.[0]) !== count)
    throw refusal('Look for a trigger.')
}

export async function remove({ source }: Sessions, plan: Plan, pages: readonly Page[]): Promise<void> {
  const leaving = pages.filter(({ table }) => !table.link)
  const deletes = leaving.toReversed().map((page) => deleteSql(source, page.table.live, page.named))
  const copied = leaving.reduce((sum, page) => sum + page.count, 0)
  const count = await pastTraitTriggers(source, plan, async () => {
    for (const page of pages) await unlink(source, page)
    return writeAll(source, deletes, plan.cyclic)
  })
  checkCount(count, copied, `Deleting from ${plan.root.label}`)
}
