import { chunks, type Deleter, type Model, TraitError, whereRows } from '@prisma-traits/core'
import { CascadeWalk, FEW, keyFields } from './cascade-walk.ts'
import type { Layout } from './layout.ts'

/** Deletes rows that have no marker for good, unless the database would destroy soft-deletable rows with them. */
export function guardedDeleter(layout: Layout, model: Model): Deleter {
  const select = [...keyFields(layout, model)]
  return {
    select,
    async run(store, where, options) {
      const rows = options.locked ? [...options.locked] : []
      if (!options.locked)
        for await (const batch of store.lock(model, where, { limit: options.limit, mode: 'delete', select }))
          rows.push(...batch)
      await new CascadeWalk(layout, store.call).run(
        { model, rows },
        {
          async visit({ link, where: linked }) {
            if (!(await store.lockOne(link.model, linked, { mode: 'read', select: [] }))) return { count: 0 }
            throw new TraitError(
              'MARKER_NEEDED',
              `${model.name} has no marker, so deleting it would destroy the ${link.model.name} rows that cascade from it. ` +
                `Add "deletedAt DateTime?" to ${model.name}, or use hardDelete if that is what you want.`,
              { model: model.name },
            )
          },
        },
      )
      let count = 0
      for (const chunk of chunks(rows, FEW)) count += await store.delete(model, whereRows(model, chunk), options)
      return count
    },
  }
}
