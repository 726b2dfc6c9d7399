import { Hono } from 'hono'
import { html } from 'hono/html'
import { z } from 'zod'
import type { ArchiveJob, ArchiveRun } from '../../tracker/archive-job.ts'
import { inWords } from '../../tracker/counts.ts'
import { inArchive, KINDS } from '../../tracker/kinds.ts'
import { type Html, page } from '../layout.ts'
import { alert, options, REMOVED_HEADS, removedCells, table } from '../parts.ts'
import { notFound, problemOf } from '../problems.ts'
import { done, type Env } from '../session.ts'

const AGES = [
  { value: 'any', label: 'at any time' },
  { value: '7d', label: 'over a week ago' },
  { value: '30d', label: 'over 30 days ago' },
]
const RUN = z.object({ age: z.enum(AGES.map(({ value }) => value)) })
const ROW = z.object({ kind: z.enum(KINDS), id: z.uuid() })

const runForm = html`<form class="card fields" method="post" action="/archive/run">
  <label>Take rows deleted <select name="age">${options(AGES)}</select></label>
  <button class="primary">Run the archiver</button>
</form>`

function progress({ state, step, moved, problems }: ArchiveRun): Html {
  // The number of due rows is known for one model at a time, so each model gets an equal share of the bar.
  const share = state === 'finished' ? KINDS.length : KINDS.indexOf(step.kind) + step.count / (step.total || 1)
  const texts = {
    running: step.total ? `Archiving: ${step.kind} ${step.count} of ${step.total} is done.` : 'Starting…',
    finished: `The last run moved ${inWords(moved)}.`,
    failed: 'The last run failed. No row is lost, and the next run goes on from there.',
  }
  return html`<div class="card">
      <progress max="${KINDS.length}" value="${share}" aria-label="Archiver"></progress>
      ${texts[state]}
    </div>
    ${problems.map(alert)}`
}

export const archive = (job: ArchiveJob) =>
  new Hono<Env>()
    .get('/archive', async (c) => {
      // Read before the rows, so that a run shown as finished has all of its rows in the list.
      const run = structuredClone(job.latest)
      const isRunning = run?.state === 'running'
      const rows = (await inArchive(c.var.prisma)).map(
        (row) => html`<tr>
          <td>${row.label}</td>
          ${removedCells(c, row)}
          <td class="actions">
            <form method="post" action="/archive/bring-back">
              <input type="hidden" name="kind" value="${row.kind}">
              <button name="id" value="${row.id}" ${isRunning && 'disabled'}>Bring back</button>
            </form>
          </td>
        </tr>`,
      )
      const lead = 'The archiver moves deleted rows to a second database.'
      return page(
        c,
        { section: '/archive', title: 'Archive', lead, refresh: isRunning },
        html`${!isRunning && runForm} ${run && progress(run)}
          ${table('Archive', ['Name', ...REMOVED_HEADS, ''], rows, 'The archive is empty.')}`,
      )
    })
    .post('/archive/run', async (c) => {
      const { age } = RUN.parse(await c.req.parseBody())
      job.start(age === 'any' ? undefined : age)
      return c.redirect('/archive', 303)
    })
    .post('/archive/bring-back', async (c) => {
      const { kind, id } = ROW.parse(await c.req.parseBody())
      const model = c.var.prisma[kind]
      if ((await model.unarchive({ where: { id } })).count === 0) return notFound(c)
      try {
        const { byModel } = await model.restoreMany({ where: { id } })
        return done(c, '/archive', `Brought back ${inWords(byModel)}.`)
      } catch (error) {
        const problem = problemOf(error)
        if (!problem) throw error
        return done(c, '/trash', `It has left the archive, but is still deleted. ${problem.message}`)
      }
    })
