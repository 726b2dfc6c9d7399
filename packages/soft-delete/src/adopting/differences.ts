// Finds out, by reading alone, whether a call would turn out otherwise with soft delete in force. In doubt it says so.

import { isDeepStrictEqual } from 'node:util'
import type { Args, Model, Probe, Row, Where } from '@prisma-traits/core'
import { and, chunks, isAbsent, isObject, whereRows } from '@prisma-traits/core'
import { FEW } from '../cascade-walk.ts'
import type { Layout } from '../layout.ts'
import type { ObservedCall } from '../options.ts'
import { has } from './look.ts'

export type Difference = Pick<ObservedCall, 'kind' | 'difference' | 'instead'>

const THROWS: Readonly<Record<string, string>> = {
  findUniqueOrThrow: 'P2025',
  update: 'P2025',
  delete: 'P2025',
  upsert: 'P2002',
}

export function hidden({ model, operation }: Probe, isAtRoot: boolean): Difference {
  const through = isAtRoot ? `${model.clientKey}.withDeleted()` : `$withDeleted().${model.clientKey}`
  const code = isAtRoot ? THROWS[operation] : undefined
  const difference = isAtRoot
    ? `It matches ${model.name} rows that are deleted, or lie under a deleted parent, and would no longer see them.`
    : 'It reaches deleted rows through a relation, and would no longer see them.'
  return {
    kind: code ? 'refused' : 'hidden',
    difference: code ? `${difference} So it would throw ${code}.` : difference,
    instead: `If it needs those rows, write ${through}.${operation}(). If not, leave it.`,
  }
}

/** Whether a read gives something else with the filters. It does not count where other writers have changed that meanwhile. */
async function readsDiffer(probe: Probe, operation: string, actual: Args, inForce: Args): Promise<boolean> {
  if (isDeepStrictEqual(actual, inForce)) return false
  const read = (args: Args): Promise<unknown> => probe.query(probe.model, operation.replace('OrThrow', ''), args)
  const before = await read(actual)
  return !isDeepStrictEqual(before, await read(inForce)) && isDeepStrictEqual(before, await read(actual))
}

export async function inRead(layout: Layout, probe: Probe): Promise<Difference | undefined> {
  const [actual, inForce] = await probe.readArgs(probe.args)
  if (!(await readsDiffer(probe, probe.operation, actual, inForce))) return undefined
  const atRoot = { ...actual, where: and(actual.where as Where, layout.live(probe.model)) }
  return hidden(probe, isDeepStrictEqual(atRoot, inForce))
}

/** Whether two filters match other rows among some. */
export async function filtersDiffer(
  probe: Probe,
  model: Model,
  [actual, inForce]: readonly [Where, Where],
  among?: Where,
): Promise<boolean> {
  if (isDeepStrictEqual(actual, inForce)) return false
  const count = (where: Where): Promise<number> => probe.query(model, 'count', { where: and(where, among) })
  const matching = await count(actual)
  return matching !== (await count(inForce)) || (matching > 0 && matching !== (await count(and(inForce, actual))))
}

/** Whether any model that these arguments reach through a relation has a hidden row. */
export async function reachesHidden(layout: Layout, probe: Probe, model: Model, args: unknown): Promise<boolean> {
  const reached = new Set<Model>()
  const scan = (current: Model, value: unknown): void => {
    for (const [key, member] of isObject(value) || Array.isArray(value) ? Object.entries(value) : []) {
      const target = current.relations.get(key)?.target
      if (target) reached.add(target)
      if (key === '_count') for (const relation of current.relations.values()) reached.add(relation.target)
      if (!current.fields.has(key)) scan(target ?? current, member)
    }
  }
  scan(model, args)
  for (const one of reached) if (layout.canHide(one) && (await has(probe, one, layout.dead(one) ?? {}))) return true
  return false
}

/** Looks at the relations that a write selects, of these rows where they are known. */
export async function inSelection(
  layout: Layout,
  probe: Probe,
  rows: readonly Row[] | undefined,
): Promise<Difference | undefined> {
  const { model, args } = probe
  const given = isAbsent(args.select) ? { include: args.include } : { select: args.select }
  const both = (await probe.readArgs(given)).map(({ where: _where, ...selection }) => selection) as [Args, Args]
  if (isDeepStrictEqual(...both)) return undefined
  if (!rows) return (await reachesHidden(layout, probe, model, given)) ? hidden(probe, false) : undefined
  for (const chunk of chunks(rows, FEW)) {
    const level = { where: whereRows(model, chunk), orderBy: model.identity?.fields.map((name) => ({ [name]: 'asc' })) }
    if (await readsDiffer(probe, 'findMany', { ...level, ...both[0] }, { ...level, ...both[1] }))
      return hidden(probe, false)
  }
  return undefined
}
