import { readSchema } from '@prisma-traits/core'
import { Databases } from './databases.ts'
import { invalidOption } from './errors.ts'
import { find } from './find.ts'
import { move } from './move/move.ts'
import { checkArchiverOptions, checkOptions, MARKER, RULES, RUN, SELECTION } from './options.ts'
import { purge } from './purge.ts'
import { restore } from './restore/restore.ts'
import { status } from './status.ts'
import type { Archiver, ArchiverOptions } from './types.ts'

/** Moves soft-deleted rows from `source` to `target` and back. It connects on first use, and needs no Prisma. */
export function createArchiver(options: ArchiverOptions): Archiver {
  checkArchiverOptions(options, 'createArchiver()')
  const settings = {
    schema: options.schema === undefined ? undefined : readSchema(options.schema),
    tables: options.tables ?? {},
  }
  const databases = new Databases(options)
  return {
    async move(given) {
      checkOptions(
        given,
        'move()',
        [...SELECTION, ...MARKER, ...RUN, ...RULES, 'olderThan', 'chunkBytes', 'concurrency'],
        ['table'],
      )
      return move(databases, settings, given)
    },
    async find(given) {
      checkOptions(given, 'find()', [...SELECTION, 'orderBy', 'offset'], ['table'])
      return find(databases, settings, given)
    },
    async restore(given) {
      checkOptions(given, 'restore()', [...SELECTION, ...RUN, 'acceptTriggers'], ['table', 'where'])
      return restore(databases, settings, given)
    },
    async purge(given) {
      checkOptions(given, 'purge()', [...SELECTION, ...RUN, 'olderThan', 'column'], ['table', 'olderThan'])
      return purge(databases, settings, given)
    },
    async status(given = {}) {
      checkOptions(given, 'status()', ['table', 'where', 'params', ...MARKER, 'by', 'olderThan'])
      const forOne = (['where', 'by', ...MARKER] as const).find((name) => given[name] !== undefined)
      if (forOne && given.table === undefined) throw invalidOption(`${forOne} of status() needs a table.`)
      return status(databases, settings, given)
    },
    close: () => databases.close(),
  }
}
