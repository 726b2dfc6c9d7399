import { html } from 'hono/html'
import { z } from 'zod'
import { labelsOf } from '../tracker/kinds.ts'
import type { Html } from './layout.ts'
import { moment, nameOf, table } from './parts.ts'
import type { Visit } from './session.ts'

const CHANGES = z.record(z.string(), z.object({ from: z.unknown(), to: z.unknown() }))
const VERBS: Record<string, string> = { updated: 'changed', softDeleted: 'deleted', deleted: 'destroyed' }

function shown(field: string, value: unknown, labels: ReadonlyMap<string, string>): string {
  if (value === null || value === '') return 'none'
  const text = String(value)
  if (field.endsWith('At')) return moment(new Date(text))
  return field === 'day' ? text.slice(0, 10) : (labels.get(text) ?? text)
}

/** The latest 100 entries of the audit trail, for one row or for all. */
export async function historyTable(c: Visit, rowId?: string): Promise<Awaited<Html>> {
  const { prisma } = c.var
  const stored = await prisma.auditLog.findMany({ where: { rowId }, orderBy: { id: 'desc' }, take: 100 })
  const entries = stored.map((entry) => ({
    ...entry,
    changes: entry.action === 'updated' ? Object.entries(CHANGES.parse(entry.changes)) : [],
  }))
  const ids = entries.flatMap(({ rowId, changes }) => [
    rowId,
    ...changes.flatMap(([field, { from, to }]) => (field.endsWith('Id') ? [String(from), String(to)] : [])),
  ])
  const labels = await labelsOf(prisma, ids)
  const rows = entries.map(
    (entry) => html`<tr>
      <td class="tight quiet">${moment(entry.createdAt)}</td>
      <td class="tight">${nameOf(c, entry.actor)}</td>
      <td>${VERBS[entry.action] ?? entry.action} ${entry.model} <b class="subject">${labels.get(entry.rowId)}</b>
        ${entry.reason && html`<small>${entry.reason}</small>`}</td>
      <td>${entry.changes.map(
        ([field, { from, to }]) =>
          html`<div>${field}: <del>${shown(field, from, labels)}</del> → <ins>${shown(field, to, labels)}</ins></div>`,
      )}</td>
    </tr>`,
  )
  return table('History', ['When', 'Who', 'What', 'Changes'], rows, 'Nothing has happened yet.')
}
