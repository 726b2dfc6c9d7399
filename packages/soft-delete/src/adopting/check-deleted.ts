// `$checkDeleted`: what is wrong with the data that soft delete finds in a database, and its repair.

import { type Call, checkKeys, type Model, markerColumns, onlyOption, TraitError } from '@prisma-traits/core'
import type { Columns } from '../columns.ts'
import { neededParents } from '../hidden-parents.ts'
import type { Layout } from '../layout.ts'
import { Tally } from '../tally.ts'
import type { CheckDeletedOptions, DeletedCheck } from '../types.ts'
import { columnFaults } from './column-faults.ts'
import { countRepairs, disagreeing, type Job, orphansOf, repairFlags, repairOrphans } from './repair.ts'

const MAX_CHUNK_SIZE = 10_000

export async function checkDeleted(layout: Layout, call: Call, given: unknown): Promise<DeletedCheck> {
  checkKeys(given, ['only', 'repair', 'dryRun', 'chunkSize', 'onProgress'], '$checkDeleted', 'INVALID_ARGUMENT')
  const { repair = false, dryRun = false, chunkSize = 1000, onProgress, only: keys } = given as CheckDeletedOptions
  const refuse = (problem: string): never => {
    throw new TraitError('INVALID_ARGUMENT', `$checkDeleted takes ${problem}.`)
  }
  if (typeof repair !== 'boolean' || typeof dryRun !== 'boolean') refuse('repair and dryRun as true or false')
  if (!Number.isInteger(chunkSize) || chunkSize < 1 || chunkSize > MAX_CHUNK_SIZE)
    refuse(`chunkSize as a whole number from 1 to ${MAX_CHUNK_SIZE}`)
  if (onProgress !== undefined && typeof onProgress !== 'function') refuse('onProgress as a function')
  if (repair && !dryRun && layout.settings.observe) {
    const risk = 'Your own code would restore a parent, and leave the rows that the repair has marked'
    throw new TraitError(
      'UNSUPPORTED_QUERY',
      `Nothing was repaired, since soft delete only observes. ${risk}. Drop observe first.`,
    )
  }
  const only = onlyOption(call.schema, keys, '$checkDeleted')
  const all = [...call.schema.models.values()].filter((model) => !model.isView && !model.isIgnored)

  const faults: DeletedCheck['columns'] = []
  const unreadable = new Set<Model>()
  for (const model of all) {
    const found = await columnFaults(layout, call, model)
    if (!only || only.has(model))
      faults.push(...found.map(({ field, problem }) => ({ model: model.name, field, problem })))
    const fatal = found.find(({ isFatal }) => isFatal)
    if (!fatal) continue
    const affected = [model, ...layout.reach(model, (link) => layout.effect(link) !== 'none')]
    for (const one of affected) unreadable.add(one)
    if (repair && affected.some((one) => !only || only.has(one))) {
      const { field, problem } = fatal
      throw new TraitError('UNCLEAR_MARKER', `Nothing was repaired: ${model.name}.${field} ${problem}`, {
        model: model.name,
        field,
      })
    }
  }

  const models = all.filter((model) => (!only || only.has(model)) && !unreadable.has(model))
  const marked = models.flatMap((model) => layout.columns(model) ?? [])
  const repaired = new Tally()
  if (repair) {
    const job: Job = { layout, call, chunkSize, tally: repaired, onProgress: () => onProgress?.(repaired.result()) }
    for (const step of dryRun ? [countRepairs] : [repairFlags, repairOrphans]) await step(job, marked)
  }
  return { ...(await countFaults(layout, call, models, marked)), columns: faults, repaired: repaired.result() }
}

async function countFaults(
  layout: Layout,
  call: Call,
  models: readonly Model[],
  marked: readonly Columns[],
): Promise<Pick<DeletedCheck, 'orphans' | 'disagreements'>> {
  const found: Pick<DeletedCheck, 'orphans' | 'disagreements'> = { orphans: [], disagreements: [] }
  for (const model of models) {
    for (const link of neededParents(layout, model)) {
      const cascades = layout.effect(link) === 'cascade'
      // A row with no marker is hidden with that parent.
      if (cascades && !layout.columns(model)) continue
      const count = await call.query<number>(model, 'count', { where: orphansOf(layout, link) })
      if (count > 0) found.orphans.push({ model: model.name, relation: link.name, count, canRepair: cascades })
    }
  }
  for (const columns of marked) {
    const ways = disagreeing(columns)
    const count = ways ? await call.query<number>(columns.model, 'count', { where: { OR: Object.values(ways) } }) : 0
    if (count > 0) found.disagreements.push({ model: columns.model.name, fields: markerColumns(columns.marker), count })
  }
  return found
}
