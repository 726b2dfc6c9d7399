// What a request's result holds beyond its own arguments.

import { isAbsent, isObject } from '../base/objects.ts'
import type { Args, Row } from '../base/records.ts'
import type { Client, FullRequest } from './client.ts'

export function globalOmit(client: Client, clientKey: string): Args | undefined {
  return client._globalOmit?.[clientKey]
}

/** Whether the result of a request is all of the row's columns and nothing else. */
export function selectsWholeRow(client: Client, request: FullRequest): boolean {
  const { select, include, omit } = request.args ?? {}
  return !select && !include && !omit && !globalOmit(client, request.jsModelName ?? '')
}

/** Whether Prisma reads a column for a request, to return it or for a computed field. */
export function readsColumn(client: Client, request: FullRequest, name: string): boolean {
  const { select, omit } = request.args ?? {}
  const omitted = { ...globalOmit(client, request.jsModelName ?? ''), ...(omit as Args) }
  const isOn = (value: unknown): boolean => Boolean(value) && !isAbsent(value)
  const isReturned = (key: string): boolean => (isObject(select) ? isOn(select[key]) : !isOn(omitted[key]))
  const computed = Object.entries(client._extensions.getAllComputedFields(request.model as string) ?? {})
  return isReturned(name) || computed.some(([key, { needs }]) => isReturned(key) && needs.includes(name))
}

/** `args`, with these columns read too. */
export function withColumns(args: Args, names: readonly string[]): Args {
  if (names.length === 0) return args
  const all = (value: boolean): Args => Object.fromEntries(names.map((name) => [name, value]))
  if (isObject(args.select)) return { ...args, select: { ...args.select, ...all(true) } }
  return { ...args, omit: { ...(isObject(args.omit) && args.omit), ...all(false) } }
}

/** The part of a row that a fluent call such as `findUnique().posts()` returns. */
export function alongFluentPath({ dataPath = [] }: FullRequest, row: Row | null): unknown {
  return dataPath.reduce<unknown>((value, key, index) => (index % 2 ? value && (value as Row)[key] : value), row)
}

export function isFluent({ dataPath }: FullRequest): boolean {
  return dataPath !== undefined && dataPath.length > 0
}
