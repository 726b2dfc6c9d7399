import { html } from 'hono/html'
import { z } from 'zod'
import type { Entry } from '../tracker/activities.ts'
import { day, FIRST_DAY, LAST_DAY, tagName } from '../tracker/fields.ts'
import { clientName } from '../tracker/hours-by-project.ts'
import { ActivityKind } from '../tracker/states.ts'
import type { Html } from './layout.ts'
import { options } from './parts.ts'
import type { Visit } from './session.ts'

const typed = z.string().catch('')
const TYPED = z.object({
  kind: z.string().catch('WORK'),
  taskId: typed,
  day: typed,
  hours: typed,
  note: typed,
  tags: typed,
  version: typed,
})

/** The form as it was typed, so that it can be shown again after a refusal. */
export type Typed = z.infer<typeof TYPED>

const ENTRY = z.object({
  taskId: z.uuid('must be one of the tasks').nullable(),
  day,
  hours: z.coerce.number<string>('must be a number').min(0.01, 'must be over 0').max(24, 'must be at most 24'),
  note: z.string(),
  tags: z
    .string()
    .transform((text) => text.split(/[\s,#]+/).filter(Boolean))
    .pipe(z.array(tagName).max(10, 'must be at most 10')),
})

export const readTyped = async (c: Visit): Promise<Typed> => TYPED.parse(await c.req.parseBody())

export function entryOf(form: Typed): Entry {
  const kind = ActivityKind.byValue(form.kind).value
  // The form has no script, so it sends a task with an absence too.
  const { hours, tags, ...values } = ENTRY.parse({ ...form, taskId: kind === 'WORK' ? form.taskId : null })
  return { ...values, kind, minutes: Math.round(hours * 60), tags: [...new Set(tags)] }
}

export async function entryForm(c: Visit, action: string, button: string, form: Typed): Promise<Awaited<Html>> {
  const tasks = await c.var.prisma.task.findMany({
    where: { OR: [{ id: form.taskId }, { state: { in: ['open', 'started'] }, project: { status: 'ACTIVE' } }] },
    include: { project: { include: { client: true } } },
  })
  const choices = tasks
    .map(({ id, name, project }) => ({ value: id, label: `${clientName(project)} / ${project.name} / ${name}` }))
    .sort((a, b) => a.label.localeCompare(b.label))
  return html`<form class="card fields" method="post" action="${action}">
    <input type="hidden" name="version" value="${form.version}">
    <label class="short">Kind <select name="kind">${options(ActivityKind.options, form.kind)}</select></label>
    <label class="widest">Task, for work <select name="taskId">${options(choices, form.taskId)}</select></label>
    <label>Day <input type="date" name="day" value="${form.day}" min="${FIRST_DAY}" max="${LAST_DAY}" required></label>
    <label class="narrow">Hours <input type="number" name="hours" value="${form.hours}" min="0.01" max="24" step="any" required></label>
    <label class="wide">Note <input name="note" value="${form.note}" maxlength="500"></label>
    <label class="short">Tags <input name="tags" value="${form.tags}" placeholder="code, ui"></label>
    <button class="primary">${button}</button>
  </form>`
}
