import { checkKeys, isObject, parseMoment, parseSpan } from '@prisma-traits/core'
import { invalidOption } from './errors.ts'
import type { Age, ArchiverOptions } from './types.ts'

const UNITS = 'The units are s, m (minutes), h, d, w, mo (months) and y, or their names.'

export function cutoffOf(age: Age, name = 'olderThan'): Date {
  const date = parseMoment(age, new Date())
  if (date) return date
  throw invalidOption(
    `${name} must be a span such as 30d or "6 months", a date such as 2024-01-31, or a Date, not ${String(age)}. ${UNITS}`,
  )
}

export function millisecondsOf(value: number | string | undefined, name: string): number | undefined {
  if (value === undefined) return undefined
  const milliseconds = typeof value === 'string' ? parseSpan(value) : value
  if (typeof milliseconds === 'number' && milliseconds >= 0 && milliseconds < 2 ** 31) return milliseconds
  throw invalidOption(
    `${name} must be milliseconds or a span such as 500ms or 10m, under 24 days, not ${String(value)}. ${UNITS}`,
  )
}

type Check = (value: unknown) => string | undefined

const whole =
  (least: number, most = Number.MAX_SAFE_INTEGER): Check =>
  (value) =>
    Number.isInteger(value) && (value as number) >= least && (value as number) <= most
      ? undefined
      : `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}`
const typed =
  (type: string): Check =>
  (value) =>
    typeof value === type && value !== '' && value !== null ? undefined : `${type === 'object' ? 'an' : 'a'} ${type}`
const checkedLater: Check = () => undefined

const CHECKS = {
  source: checkedLater,
  target: checkedLater,
  schema: typed('string'),
  tables: typed('object'),
  serverSide: typed('boolean'),
  table: typed('string'),
  column: typed('string'),
  companion: (value) => (value === false ? undefined : typed('string')(value)),
  ageColumn: typed('string'),
  archiveTable: typed('string'),
  liveValue: (value) =>
    typeof value !== 'object' || value === null || value instanceof Date ? undefined : 'one value',
  by: typed('string'),
  unlink: typed('boolean'),
  relations: (value) =>
    isObject(value) && Object.values(value).every((rule) => ['unlink', 'follow', 'hold'].includes(rule as string))
      ? undefined
      : 'an object whose values are unlink, follow or hold',
  acceptTriggers: typed('boolean'),
  olderThan: checkedLater,
  where: (value) => (typed('string')(value) && typed('object')(value) ? 'a filter or SQL' : undefined),
  params: (value) => (Array.isArray(value) ? undefined : 'an array'),
  limit: whole(0),
  offset: whole(0),
  orderBy: typed('object'),
  chunkSize: whole(1, 50_000),
  chunkBytes: whole(1, 2 ** 26),
  concurrency: whole(1, 8),
  retries: whole(0, 1000),
  dryRun: typed('boolean'),
  timeBudget: checkedLater,
  pause: checkedLater,
  shouldPause: typed('function'),
  onProgress: typed('function'),
  signal: (value) => (value instanceof AbortSignal ? undefined : 'an AbortSignal'),
} satisfies Record<string, Check>

export type OptionName = keyof typeof CHECKS

export const SELECTION = ['table', 'where', 'params', 'limit'] as const
export const MARKER = ['column', 'liveValue', 'ageColumn'] as const
export const RULES = ['by', 'unlink', 'relations', 'acceptTriggers'] as const
export const RUN = [
  'chunkSize',
  'dryRun',
  'timeBudget',
  'pause',
  'shouldPause',
  'onProgress',
  'signal',
  'retries',
] as const

export function checkOptions(
  options: unknown,
  label: string,
  names: readonly OptionName[],
  required: readonly OptionName[] = [],
): void {
  checkKeys(options, names, label)
  for (const name of names) {
    const value = (options as Record<string, unknown>)[name]
    if (value === undefined && required.includes(name)) throw invalidOption(`${label} needs ${name}.`)
    const wanted = value === undefined ? undefined : CHECKS[name](value)
    if (wanted) throw invalidOption(`${name} of ${label} must be ${wanted}.`)
  }
  const given = options as Record<OptionName, unknown>
  if (given.by === undefined) return
  if (given.olderThan === undefined) throw invalidOption(`by of ${label} takes live rows, so it needs olderThan.`)
  const marker = MARKER.find((name) => given[name] !== undefined)
  if (marker) throw invalidOption(`by of ${label} goes by no marker, so it does not take ${marker}.`)
}

export function checkArchiverOptions(options: ArchiverOptions, label: string): void {
  checkOptions(options, label, ['source', 'target', 'schema', 'tables', 'serverSide'], ['source'])
  for (const [name, table] of Object.entries(options.tables ?? {})) {
    checkOptions(table?.column === false ? { ...table, column: undefined } : table, `tables.${name}`, [
      ...MARKER,
      'companion',
      'archiveTable',
    ])
  }
}
