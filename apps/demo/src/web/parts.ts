import { html } from 'hono/html'
import type { Removed } from '../tracker/kinds.ts'
import type { Html } from './layout.ts'
import type { Visit } from './session.ts'

interface Option {
  readonly value: string | number
  readonly label: string
}

const DAY = new Intl.DateTimeFormat('en-GB', { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' })
const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export const day = (date: Date): string => DAY.format(date)
export const moment = (date: Date | null): string => (date ? MOMENT.format(date) : '')

export const nameOf = (c: Visit, userId: string | null): string =>
  c.var.people.find(({ id }) => id === userId)?.name ?? 'The system'

export const badge = ({ value, label }: Option): Html => html`<span class="badge" data-state="${value}">${label}</span>`

export const alert = (message: Html | string): Html => html`<div class="alert" role="alert">${message}</div>`

export const options = (all: readonly Option[], selected?: string | number): Html[] =>
  all.map(({ value, label }) => html`<option value="${value}" ${value === selected && 'selected'}>${label}</option>`)

export function table(name: string, heads: readonly string[], rows: readonly Html[], empty: string): Html {
  if (rows.length === 0) return html`<p class="card empty">${empty}</p>`
  return html`<div class="card list">
    <table aria-label="${name}">
      <thead><tr>${heads.map((head) => html`<th scope="col">${head}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table>
  </div>`
}

export function statusFilter(path: string, all: readonly Option[], chosen: string | undefined): Html {
  const link = (href: string, label: string, isChosen: boolean) =>
    html`<a href="${href}" aria-current="${String(isChosen)}">${label}</a>`
  return html`<nav class="filter" aria-label="Filter by status">
    ${link(path, 'All', chosen === undefined)}
    ${all.map(({ value, label }) => link(`${path}?status=${value}`, label, value === chosen))}
  </nav>`
}

export const REMOVED_HEADS = ['Kind', 'Deleted', 'By', 'Reason']

export const removedCells = (c: Visit, row: Removed): Html =>
  html`<td class="quiet">${row.kind}</td>
    <td class="tight">${moment(row.deletedAt)}</td>
    <td>${nameOf(c, row.deletedBy)}</td>
    <td>${row.deletedReason}</td>`
