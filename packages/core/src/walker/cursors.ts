import { isObject, withValue } from '../base/objects.ts'
import type { Args } from '../base/records.ts'
import type { Model, Relation } from '../schema/types.ts'
import type { WalkedCall } from './walked-call.ts'

/**
 * Passes each cursor in the arguments through the traits. Prisma finds a cursor's row without the query's filter, so
 * this may take a statement, and is a pass of its own that runs only where the walk has met a cursor.
 */
export async function walkCursors(
  call: WalkedCall,
  model: Model,
  args: Args,
  via?: Relation,
  path?: string,
): Promise<Args> {
  let walked = args
  const site = {
    kind: via ? 'selection' : 'root',
    via,
    path,
    where: isObject(args.where) ? args.where : undefined,
  } as const
  for (const hook of call.plan(model).cursor) {
    if (isObject(walked.cursor)) walked = await hook(walked, site, call)
  }
  for (const kind of ['select', 'include'] as const) {
    let selection = args[kind]
    if (!isObject(selection)) continue
    for (const [key, value] of Object.entries(selection)) {
      const relation = model.relations.get(key)
      if (relation && isObject(value))
        selection = withValue(
          selection as Args,
          key,
          await walkCursors(call, relation.target, value, relation, below(path, key)),
        )
    }
    walked = withValue(walked, kind, selection)
  }
  return walked
}

/** The path of a selection inside another. */
export function below(path: string | undefined, key: string): string {
  return path === undefined ? key : `${path}.${key}`
}
