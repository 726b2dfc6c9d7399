import { html } from 'hono/html'
import { z } from 'zod'
import { isoDay } from '../tracker/calendar.ts'
import { type Kind, kindNamed, labelsOf } from '../tracker/kinds.ts'
import type { Html } from './layout.ts'
import { moment, nameOf, table } from './parts.ts'
import type { Visit } from './session.ts'

const MOST = 100
const CHANGES = z.record(z.string(), z.object({ from: z.unknown(), to: z.unknown() }))
const VERBS: Record<string, string> = { updated: 'changed', softDeleted: 'deleted', deleted: 'destroyed' }

interface Line {
  readonly at: Date
  readonly model: string
  readonly rowId: string
  readonly action: string
  readonly actor: unknown
  readonly reason: string | null
  readonly changes: unknown
  readonly button?: Html | false
}

function shown(field: string, value: unknown, labels: ReadonlyMap<string, string>): string {
  if (value === null || value === '') return 'none'
  if (field.endsWith('At')) return moment(new Date(value as string))
  return field === 'day' ? isoDay(new Date(value as string)) : (labels.get(String(value)) ?? String(value))
}

async function historyTable(c: Visit, lines: readonly Line[]): Promise<Awaited<Html>> {
  const changesOf = ({ action, changes }: Line) => (action === 'updated' ? Object.entries(CHANGES.parse(changes)) : [])
  const ids = lines.flatMap((line) => [
    line.rowId,
    ...changesOf(line).flatMap(([field, { from, to }]) => (field.endsWith('Id') ? [String(from), String(to)] : [])),
  ])
  const labels = await labelsOf(c.var.prisma, ids)
  const subject = ({ model, rowId }: Line) =>
    kindNamed(model) ? html`<a href="/history/${model}/${rowId}">${labels.get(rowId)}</a>` : labels.get(rowId)
  const rows = lines.map(
    (line) => html`<tr>
      <td class="tight quiet">${moment(line.at)}</td>
      <td class="tight">${nameOf(c, String(line.actor))}</td>
      <td>${VERBS[line.action] ?? line.action} ${line.model} <b class="subject">${subject(line)}</b>
        ${line.reason && html`<small>${line.reason}</small>`}</td>
      <td>${changesOf(line).map(
        ([field, { from, to }]) =>
          html`<div>${field}: <del>${shown(field, from, labels)}</del> → <ins>${shown(field, to, labels)}</ins></div>`,
      )}</td>
      <td class="actions">${line.button}</td>
    </tr>`,
  )
  return table('History', ['When', 'Who', 'What', 'Changes', ''], rows, 'Nothing has happened yet.')
}

/** The latest entries of all rows. */
export async function allHistory(c: Visit): Promise<Awaited<Html>> {
  const entries = await c.var.prisma.auditLog.findMany({ orderBy: { id: 'desc' }, take: MOST })
  return historyTable(
    c,
    entries.map((entry) => ({ ...entry, at: entry.createdAt })),
  )
}

/** The latest entries of one row. With `canRevert`, each earlier version has a button that brings it back. */
export async function rowHistory(
  c: Visit,
  model: Kind | 'timesheet',
  id: string,
  canRevert: boolean,
): Promise<Awaited<Html>> {
  const entries = await c.var.prisma[model].history({ where: { id }, take: MOST })
  const lines = entries.map((entry, index) => ({
    ...entry,
    model,
    rowId: id,
    button:
      canRevert &&
      index > 0 &&
      entry.action !== 'softDeleted' &&
      html`<form method="post" action="/history/${model}/${id}"><button name="to" value="${String(entry.id)}">Revert to this</button></form>`,
  }))
  return historyTable(c, lines)
}
