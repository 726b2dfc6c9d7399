import { html } from 'hono/html'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { takeNotice, type Visit } from './session.ts'

/** Markup made by the `html` tag, which escapes every value put into it. */
export type Html = ReturnType<typeof html>

export const SECTIONS = {
  '/': 'Time',
  '/timesheets': 'Timesheets',
  '/projects': 'Projects',
  '/work-time': 'Work time',
  '/reports': 'Reports',
  '/history': 'History',
  '/mail': 'Mail',
  '/trash': 'Trash',
  '/archive': 'Archive',
} as const

interface Page {
  readonly section?: keyof typeof SECTIONS
  readonly title: string
  readonly lead?: string
  readonly status?: ContentfulStatusCode
  /** Loads the page again after a second. */
  readonly refresh?: boolean
}

export function page(c: Visit, { section = '/', title, lead, status = 200, refresh }: Page, body: Html) {
  const { me, people } = c.var
  const notice = takeNotice(c)
  const links = Object.entries(SECTIONS).map(
    ([path, name]) => html`<a href="${path}" aria-current="${path === section ? 'page' : 'false'}">${name}</a>`,
  )
  const users = people.map(
    ({ id, name }) => html`<button name="user" value="${id}" aria-pressed="${String(id === me.id)}">${name}</button>`,
  )
  return c.html(
    html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    ${refresh && html`<meta http-equiv="refresh" content="1">`}
    <title>${title} · Time tracker</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="/style.css">
  </head>
  <body>
    <header>
      <strong>Time tracker</strong>
      <nav aria-label="Sections">${links}</nav>
      <form method="post" action="/user" aria-label="Acting as">
        <input type="hidden" name="section" value="${section}">
        <span>As</span>${users}
      </form>
    </header>
    <main>
      <h1>${title}</h1>
      ${lead && html`<p class="lead">${lead}</p>`}
      ${notice && html`<p class="notice" role="status">${notice}</p>`}
      ${body}
    </main>
  </body>
</html>`,
    status,
  )
}
