import { and, type Call, type Model, type Row, rowId, selectFields, type Where } from '@prisma-traits/core'
import type { ReadRows } from './cascade-walk.ts'
import { CascadeWalk, keyFields } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import type { Layout } from './layout.ts'
import { requireTimes, restricted } from './refusals.ts'
import { type CascadeResult, Tally } from './tally.ts'

/** What a delete would take, found by reading alone. It is refused where the delete would be. */
export async function preview(layout: Layout, call: Call, columns: Columns, where: Where): Promise<CascadeResult> {
  const tally = new Tally()
  const taken = new Set<string>()
  const find: ReadRows = (model, filter, select, take) =>
    call.query(model, 'findMany', { where: filter, select: selectFields(select), ...(take !== undefined && { take }) })
  const read = (model: Model, filter: Where): Promise<Row[]> =>
    find(model, and(filter, layout.live(model)), keyFields(layout, model))
  const take = async (model: Model, filter: Where): Promise<Row[]> => {
    const rows = (await read(model, filter)).filter(
      (row) => taken.size < taken.add(model.name + rowId(model, row)).size,
    )
    if (layout.columns(model)) tally.add(model, rows.length)
    return rows
  }

  const walk = new CascadeWalk(layout, find, layout.deleteEffect)
  const hidden: [Model, Where][] = []
  await walk.run(
    { model: columns.model, rows: await take(columns.model, where) },
    {
      async visit({ link: { model }, where: linked }) {
        const count = (await take(model, linked)).length
        if (count > 0) requireTimes(columns, layout.columns(model) as Columns)
        return { count, state: layout.live(model) }
      },
      visitUnmarked: ({ link, where: linked }) => hidden.push([link.model, linked]),
    },
  )
  for (const { link, where: linked } of walk.edges)
    if (layout.deleteEffect(link) === 'delete') tally.add(link.model, (await take(link.model, linked)).length)
  const blocking = walk.edges.filter(({ link }) => layout.effect(link) === 'restrict')
  for (const [model, linked] of hidden) if (blocking.some(({ link }) => link.model === model)) await take(model, linked)
  for (const { link, where: linked } of blocking) {
    if ((await read(link.model, linked)).some((row) => !taken.has(link.model.name + rowId(link.model, row))))
      restricted(call, link)
  }
  return tally.result()
}
