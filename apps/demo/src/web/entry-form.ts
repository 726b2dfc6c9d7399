import { html } from 'hono/html'
import { z } from 'zod'
import type { Entry } from '../tracker/activities.ts'
import { tagName } from '../tracker/fields.ts'
import type { Html } from './layout.ts'
import { options } from './parts.ts'
import type { Visit } from './session.ts'

const typed = z.string().catch('')
const TYPED = z.object({ taskId: typed, day: typed, hours: typed, note: typed, tags: typed, version: typed })

/** The form as it was typed, so that it can be shown again after a refusal. */
export type Typed = z.infer<typeof TYPED>

const [FIRST_DAY, LAST_DAY] = ['2000-01-01', '2100-01-01']
const ENTRY = z.object({
  taskId: z.uuid('must be one of the tasks'),
  day: z.iso
    .date('must be a date')
    .pipe(z.string().refine((day) => day >= FIRST_DAY && day <= LAST_DAY, 'must be in this century')),
  hours: z.coerce.number<string>('must be a number').min(0.01, 'must be over 0').max(24, 'must be at most 24'),
  note: z.string(),
  tags: z
    .string()
    .transform((text) => text.split(/[\s,#]+/).filter(Boolean))
    .pipe(z.array(tagName).max(10, 'must be at most 10')),
})

export const readTyped = async (c: Visit): Promise<Typed> => TYPED.parse(await c.req.parseBody())

export function entryOf(form: Typed): Entry {
  const { taskId, day, hours, note, tags } = ENTRY.parse(form)
  return { taskId, day: new Date(day), minutes: Math.round(hours * 60), note, tags: [...new Set(tags)] }
}

export async function entryForm(c: Visit, action: string, button: string, form: Typed): Promise<Awaited<Html>> {
  const tasks = await c.var.prisma.task.findMany({
    where: { OR: [{ id: form.taskId }, { state: { in: ['open', 'started'] }, project: { status: 'ACTIVE' } }] },
    include: { project: { include: { client: true } } },
  })
  const choices = tasks
    .map(({ id, name, project }) => ({ value: id, label: `${project.client.name} / ${project.name} / ${name}` }))
    .sort((a, b) => a.label.localeCompare(b.label))
  return html`<form class="card fields" method="post" action="${action}">
    <input type="hidden" name="version" value="${form.version}">
    <label class="widest">Task <select name="taskId" required>${options(choices, form.taskId)}</select></label>
    <label>Day <input type="date" name="day" value="${form.day}" min="${FIRST_DAY}" max="${LAST_DAY}" required></label>
    <label class="narrow">Hours <input type="number" name="hours" value="${form.hours}" min="0.01" max="24" step="any" required></label>
    <label class="wide">Note <input name="note" value="${form.note}" maxlength="500"></label>
    <label>Tags <input name="tags" value="${form.tags}" placeholder="code, billable"></label>
    <button class="primary">${button}</button>
  </form>`
}
