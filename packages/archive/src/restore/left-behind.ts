import type { Sessions } from '../databases.ts'
import type { Row } from '../dialects/types.ts'
import { settledOnly } from '../recovery/settle-pending.ts'
import { refsOf, selectedColumns } from '../row-sql.ts'
import { scanKeys } from '../scan-keys.ts'
import { type ArchiveScan, archiveFrom, archiveSideWithBatch, idOf, liveKeyOf } from './archived-rows.ts'

const PAGE = 10_000

/** Ends a restore: reports each row that matches, is still in the archive, and has not been reported yet. */
export async function reportLeftBehind(sessions: Sessions, { plan: { root }, run, where }: ArchiveScan): Promise<void> {
  const { target } = sessions
  const { dialect } = target
  const alias = dialect.quote(root.live.table.name)
  const { key } = archiveSideWithBatch(sessions, root)
  const scan = {
    from: archiveFrom(sessions, root),
    alias,
    key,
    where: `${where} AND ${await settledOnly(sessions, root, alias)}`,
  }

  const message =
    'Its key was archived more than once, and the newest row goes first. Pick this one by its _archive_batch.'
  for (let rows: Row[] | undefined; !rows || rows.length === PAGE; ) {
    rows = await scanKeys(target, scan, rows?.at(-1), PAGE)
    for (const member of rows.map((row) => ({ table: root, key: row }))) {
      if (!run.wasSkipped(root, idOf(member)))
        run.skip(root, liveKeyOf(member), { reason: 'conflict', message }, idOf(member))
    }
  }

  const isKeyless = refsOf(dialect, root.archive.key, alias).map((ref) => `${ref} IS NULL`)
  const keyless = await target.read(
    selectedColumns(dialect, key, alias),
    `${scan.from} WHERE ${scan.where} AND (${isKeyless.join(' OR ')})`,
  )
  for (const [i, row] of keyless.entries()) {
    const why = `It was archived before ${root.label} had its present key. Give it one in ${root.archive.table.name}.`
    run.skip(root, liveKeyOf({ table: root, key: row }), { reason: 'unfit', message: why }, [...row, String(i)])
  }
}
