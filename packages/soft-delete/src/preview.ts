import { and, type Call, type Model, type Row, rowId, selectFields, type Where } from '@prisma-traits/core'
import { CascadeWalk, keyFields } from './cascade-walk.ts'
import type { Columns } from './columns.ts'
import { restricted } from './delete.ts'
import type { Layout } from './layout.ts'
import { type CascadeResult, Tally } from './tally.ts'

/** What a delete would take, found by reading alone. It is refused where the delete would be. */
export async function preview(layout: Layout, call: Call, columns: Columns, where: Where): Promise<CascadeResult> {
  const tally = new Tally()
  const taken = new Set<string>()
  const read = (model: Model, filter: Where): Promise<Row[]> =>
    call.query(model, 'findMany', {
      where: and(filter, layout.live(model)),
      select: selectFields(keyFields(layout, model)),
    })
  const take = async (model: Model, filter: Where): Promise<Row[]> => {
    const rows = (await read(model, filter)).filter(
      (row) => taken.size < taken.add(model.name + rowId(model, row)).size,
    )
    if (layout.columns(model)) tally.add(model, rows.length)
    return rows
  }

  const walk = new CascadeWalk(layout, call)
  const hidden: [Model, Where][] = []
  await walk.run(
    { model: columns.model, rows: await take(columns.model, where) },
    {
      visit: async ({ link, where: linked }) => ({
        count: (await take(link.model, linked)).length,
        state: layout.live(link.model),
      }),
      visitUnmarked: ({ link, where: linked }) => hidden.push([link.model, linked]),
    },
  )
  const blocking = walk.edges.filter(({ link }) => layout.effect(link) === 'restrict')
  for (const [model, linked] of hidden) if (blocking.some(({ link }) => link.model === model)) await take(model, linked)
  for (const { link, where: linked } of blocking) {
    if ((await read(link.model, linked)).some((row) => !taken.has(link.model.name + rowId(link.model, row))))
      restricted(call, link)
  }
  return tally.result()
}
