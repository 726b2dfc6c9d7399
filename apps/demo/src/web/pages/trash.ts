import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import { addCounts, inWords } from '../../tracker/counts.ts'
import { reason } from '../../tracker/fields.ts'
import { inTrash, KINDS, kindNamed, labelsOf } from '../../tracker/kinds.ts'
import { Refusal } from '../../tracker/refusal.ts'
import { page } from '../layout.ts'
import { REMOVED_HEADS, removedCells, table } from '../parts.ts'
import { notFound } from '../problems.ts'
import { done, type Env } from '../session.ts'

export const trash = new Hono<Env>()
  .get('/delete/:kind/:id', async (c) => {
    const { prisma } = c.var
    const [kind, id] = [kindNamed(c.req.param('kind')), c.req.param('id')]
    const preview = kind && (await prisma[kind].trash({ where: { id }, dryRun: true }))
    if (!preview?.count) return notFound(c)
    const section = kind === 'activity' ? '/' : '/projects'
    return page(
      c,
      { section, title: `Delete ${(await labelsOf(prisma, [id])).get(id)}?` },
      html`<form class="card fields" method="post">
        <p>This will move <b>${inWords(preview.byModel)}</b> to the trash, where you can restore it.</p>
        <label class="wide">Reason <input name="reason" maxlength="190" placeholder="Optional"></label>
        <button class="destroy">Delete</button>
        <a href="${section}">Cancel</a>
      </form>`,
    )
  })
  .post('/delete/:kind/:id', async (c) => {
    const kind = kindNamed(c.req.param('kind'))
    const form = z.object({ reason: reason.optional() }).parse(await c.req.parseBody())
    const where = { id: c.req.param('id') }
    const taken =
      kind &&
      (await c.var.prisma.$withContext({ reason: form.reason || undefined }, () => c.var.prisma[kind].trash({ where })))
    return taken?.count ? done(c, '/trash', `Moved to the trash: ${inWords(taken.byModel)}.`) : notFound(c)
  })
  .get('/trash', async (c) => {
    const rows = (await inTrash(c.var.prisma)).map(
      (row) => html`<tr>
        <td><label class="check"><input type="checkbox" name="${row.kind}" value="${row.id}"> ${row.label}</label></td>
        ${removedCells(c, row)}
      </tr>`,
    )
    return page(
      c,
      { section: '/trash', title: 'Trash', lead: 'A row comes back with all that its delete took.' },
      html`<form method="post" action="/trash">
        ${table('Trash', ['Name', ...REMOVED_HEADS], rows, 'The trash is empty.')}
        ${rows.length > 0 && html`<button class="primary">Restore selected</button>`}
      </form>`,
    )
  })
  .post('/trash', async (c) => {
    const form = new URLSearchParams(await c.req.text())
    if (!KINDS.some((kind) => form.has(kind))) throw new Refusal('Tick the rows to restore first.')
    const { prisma } = c.var
    const results = await prisma.$transaction(
      KINDS.map((kind) => prisma[kind].restoreMany({ where: { id: { in: form.getAll(kind) } } })),
    )
    return done(c, '/trash', `Restored ${inWords(addCounts(...results.map(({ byModel }) => byModel)))}.`)
  })
