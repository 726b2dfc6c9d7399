import type { Progress, RunResult, Status } from '../types.ts'
import type { Command } from './arguments.ts'

const SHOWN_SKIPS = 20
const VERBS = {
  move: ['Moved', 'move'],
  restore: ['Restored', 'restore'],
  purge: ['Purged', 'purge'],
  convert: ['Converted', 'convert'],
} as const
const STOPS = { limit: 'the limit was reached', time: 'the time budget was spent', signal: 'a signal came' }

const number = (value: number): string => value.toLocaleString('en-US')

/** Names and keys come from the database, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?')
}

export function toJson(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, name, item) {
    const raw = this[name]
    return typeof item === 'bigint' ? String(item) : Buffer.isBuffer(raw) ? raw.toString('hex') : item
  })
}

function grid(rows: readonly (readonly (string | number)[])[]): string[] {
  const cell = (value: string | number | undefined) => (typeof value === 'number' ? number(value) : (value ?? ''))
  const last = rows.at(-1) ?? []
  const widths = last.map((_, i) => Math.max(...rows.map((row) => cell(row[i]).length)))
  const pad = (value: string | number, i: number) =>
    cell(value)[typeof last[i] === 'number' ? 'padStart' : 'padEnd'](widths[i] ?? 0)
  return rows.map((row) => row.map(pad).join('  ').trimEnd())
}

const rateOf = (count: number, elapsedMs: number): string =>
  `${number(Math.round((count * 1000) / Math.max(1, elapsedMs)))} rows/s`

export function progressBar(table: string, { count, total }: Progress, elapsedMs: number, width: number): string {
  const share = total > 0 ? count / total : 1
  const bar = '#'.repeat(Math.round(share * 24)).padEnd(24, '-')
  const line = `${table} [${bar}] ${Math.floor(share * 100)}%  ${number(count)}/${number(total)}  ${rateOf(count, elapsedMs)}`
  return printable(line).slice(0, width - 1)
}

export function progressLine(table: string, { count, skippedCount }: Progress, elapsedMs: number): string {
  return `${moment(new Date())}  ${table}  ${number(count)} done  ${number(skippedCount)} skipped  ${rateOf(count, elapsedMs)}`
}

export const moment = (date: Date): string => `${date.toISOString().slice(0, 19).replace('T', ' ')} UTC`

/** A cut-off, with how long ago it is in words, which shows a span that was read in another unit than it was meant. */
export function cutoffText(cutoff: Date): string {
  const seconds = (cutoff.getTime() - Date.now()) / 1000
  const units = [
    ['year', 31_536_000],
    ['day', 86_400],
    ['hour', 3600],
    ['minute', 60],
  ] as const
  const [unit, size] = units.find(([, length]) => Math.abs(seconds) >= 2 * length) ?? (['second', 1] as const)
  return `${moment(cutoff)} (${new Intl.RelativeTimeFormat('en').format(Math.round(seconds / size), unit)})`
}

export function summary(command: Exclude<Command, 'status'>, table: string, result: RunResult): string {
  const [done, would] = VERBS[command]
  const rows = `${number(result.count)} ${result.count === 1 ? 'row' : 'rows'} of ${table}`
  const lines = [
    result.dryRun ? `Would ${would} ${rows}` : `${done} ${rows} in ${(result.durationMs / 1000).toFixed(1)} s`,
  ]
  lines.push(...grid(Object.entries(result.byTable)).map((line) => `  ${line}`))
  const verb = { move: 'cut', restore: 'put back', purge: 'purged', convert: '' }[command]
  for (const [key, count] of Object.entries(result.links ?? {}))
    lines.push(`  Links ${verb} in ${key}: ${number(count)}`)
  if (result.cutoff) lines.push(`Cut-off: ${cutoffText(result.cutoff)}`)
  else if (command === 'move') lines.push('Cut-off: none, so deleted rows of any age')
  if (result.skippedCount > 0) lines.push(`Skipped ${number(result.skippedCount)}`)
  const shown = result.skipped.slice(0, SHOWN_SKIPS)
  lines.push(...shown.map(({ table: name, key, message }) => `  ${name} ${toJson(key)}: ${message}`))
  if (result.skippedCount > shown.length)
    lines.push(`  and ${number(result.skippedCount - shown.length)} more; --json lists up to 1,000`)
  const { blockers = [] } = result
  if (blockers.length > 0)
    lines.push(
      'In the way',
      ...blockers.map(({ table: name, rows: count, message }) => `  ${number(count)} in ${name}: ${message}`),
    )
  else if (command === 'move' && !result.dryRun && result.skipped.some(({ reason }) => reason === 'needed'))
    lines.push('To list all that is in the way, each with its way out, add --dry-run.')
  if (result.stopped) lines.push(`Stopped because ${STOPS[result.stopped]}`)
  return printable([...lines, ...result.warnings.map((warning) => `Warning: ${warning}`)].join('\n'))
}

export function statusText({ tables, pendingChunks }: Status, cutoffs: readonly string[]): string {
  if (tables.length === 0) return 'Nothing has been archived yet. Name a table with --table to count its rows.'
  const rows = tables.map((t) => [t.table, t.archiveTable, t.live, t.deleted, t.due, t.archived])
  const lines = grid([['table', 'archive', 'live', 'deleted', 'due', 'archived'], ...rows]).concat(cutoffs)
  if (pendingChunks > 0)
    lines.push(`Pending chunks: ${pendingChunks}. The next run settles those whose worker has stopped.`)
  return printable(lines.join('\n'))
}
