import type { Args } from '@prisma-traits/core'
import { parseMoment, parseSpan, TraitError } from '@prisma-traits/core'
import type { Columns } from './columns.ts'
import type { PurgeProgress } from './types.ts'

export const PURGE_OPTIONS: readonly string[] = [
  'olderThan',
  'where',
  'dryRun',
  'chunkSize',
  'timeBudget',
  'onProgress',
]

const MAX_CHUNK_SIZE = 50_000

export interface PurgeSettings {
  readonly cutoff: Date
  readonly dryRun: boolean
  readonly chunkSize: number
  readonly timeBudget: number
  readonly onProgress: ((progress: PurgeProgress) => unknown) | undefined
}

export function readPurgeOptions({ model, marker, time }: Columns, given: Args, now: Date): PurgeSettings {
  const { olderThan, dryRun = false, chunkSize = 1000, timeBudget = Infinity, onProgress } = given
  const refuse = (problem: string): never => {
    throw new TraitError('INVALID_ARGUMENT', `${model.name}.purge ${problem}.`, { model: model.name })
  }
  if (!time)
    refuse(
      `needs the time of a delete, and ${marker.field.name} is a flag. Use onlyDeleted().hardDeleteMany({ where })`,
    )
  const cutoff =
    parseMoment(olderThan, now) ?? refuse('needs olderThan: a span such as 30d, a date such as 2024-01-31, or a Date')
  const budget = typeof timeBudget === 'string' ? parseSpan(timeBudget) : timeBudget
  if (typeof budget !== 'number' || !(budget >= 0)) refuse('takes timeBudget as milliseconds, or as a span such as 30s')
  if (!Number.isInteger(chunkSize) || (chunkSize as number) < 1 || (chunkSize as number) > MAX_CHUNK_SIZE)
    refuse(`takes chunkSize as a whole number from 1 to ${MAX_CHUNK_SIZE}`)
  if (typeof dryRun !== 'boolean') refuse('takes dryRun as true or false')
  if (onProgress !== undefined && typeof onProgress !== 'function') refuse('takes onProgress as a function')
  return { cutoff: new Date(cutoff), dryRun, chunkSize, timeBudget: budget, onProgress } as PurgeSettings
}
