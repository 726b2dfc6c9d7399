import { Hono } from 'hono'
import { z } from 'zod'
import { kindNamed, labelsOf } from '../../tracker/kinds.ts'
import { allHistory, rowHistory } from '../history-table.ts'
import { page } from '../layout.ts'
import { notFound } from '../problems.ts'
import { done, type Env } from '../session.ts'

const REVERT = z.object({ to: z.string() })

export const history = new Hono<Env>()
  .get('/history', (c) =>
    page(
      c,
      { section: '/history', title: 'History', lead: 'Who changed what: the latest 100 entries.' },
      allHistory(c),
    ),
  )
  .get('/history/:kind/:id', async (c) => {
    const [kind, id] = [kindNamed(c.req.param('kind')), c.req.param('id')]
    const label = (await labelsOf(c.var.prisma, [id])).get(id)
    if (!kind || !label) return notFound(c)
    const lead = 'A revert is a new change, which must keep every rule. It also takes a row out of the trash.'
    return page(c, { section: '/history', title: `History of ${label}`, lead }, rowHistory(c, kind, id, true))
  })
  .post('/history/:kind/:id', async (c) => {
    const [kind, id] = [kindNamed(c.req.param('kind')), c.req.param('id')]
    if (!kind) return notFound(c)
    const { to } = REVERT.parse(await c.req.parseBody())
    await c.var.prisma.$withContext({ reason: 'Reverted' }, () => c.var.prisma[kind].revert({ where: { id }, to }))
    return done(c, `/history/${kind}/${id}`, 'It is as it was then.')
  })
