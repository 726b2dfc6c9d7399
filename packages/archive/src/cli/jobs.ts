// Joins the flags and the config file into the options for each table. A flag goes before the file, but conditions add up.
import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { checkKeys, isObject, readSchema } from '@prisma-traits/core'
import { invalidOption, messageOf } from '../errors.ts'
import { checkOptions, cutoffOf, RULES } from '../options.ts'
import type { MoveOptions, RelationRule, TableOptions } from '../types.ts'
import type { Command, Flags } from './arguments.ts'
import { readText } from './project.ts'

const DEFAULT_FILE = 'prisma-archive.json'
const OF_TABLE = ['column', 'companion', 'liveValue', 'ageColumn', 'archiveTable'] as const
const OF_MOVE = ['olderThan', 'where', 'params', ...RULES] as const

type MoveSettings = Pick<MoveOptions, (typeof OF_MOVE)[number]>
type Entry = TableOptions & MoveSettings & { readonly purgeOlderThan?: string }

export interface Config {
  readonly schema: string | undefined
  readonly tables: Readonly<Record<string, Entry>>
}

/** What is to be done with one table. The cut-off is fixed here, so that it is the one which is shown. */
export type Job = Omit<MoveOptions, 'olderThan'> & { readonly olderThan: Date | undefined }

const only = <T extends object, K extends keyof T>(from: T, names: readonly K[]): Pick<T, K> =>
  Object.fromEntries(names.flatMap((name) => (from[name] === undefined ? [] : [[name, from[name]]]))) as Pick<T, K>

export function readConfig(flags: Flags): Config {
  const path = flags.config ?? DEFAULT_FILE
  if (flags.config === undefined && !existsSync(path)) return { schema: undefined, tables: {} }
  let config: { schema?: string; tables?: Record<string, Entry> }
  try {
    config = JSON.parse(readText(path))
  } catch (error) {
    // A syntax error quotes the file, which may not be the one that was meant, and may hold a password.
    const why =
      error instanceof SyntaxError
        ? `it is not valid JSON${/ at position \d+/.exec(error.message)?.[0] ?? ''}.`
        : messageOf(error)
    throw invalidOption(`Cannot use ${path}: ${why}`)
  }
  checkOptions(config, path, ['schema', 'tables'])
  if (config.tables !== undefined && !isObject(config.tables))
    throw invalidOption(`tables of ${path} must be an object.`)
  for (const [name, entry] of Object.entries(config.tables ?? {})) {
    const label = `tables.${name} of ${path}`
    checkKeys(entry, [...OF_TABLE, ...OF_MOVE, 'purgeOlderThan'], label)
    checkOptions(only(entry, OF_MOVE), label, OF_MOVE)
    for (const age of ['olderThan', 'purgeOlderThan'] as const)
      if (entry[age] !== undefined) cutoffOf(entry[age], `${age} of ${label}`)
  }
  return { schema: config.schema && resolve(dirname(path), config.schema), tables: config.tables ?? {} }
}

export function tableOptions(flags: Flags, { tables }: Config): Record<string, TableOptions> {
  const all = Object.fromEntries(Object.entries(tables).map(([name, entry]) => [name, only(entry, OF_TABLE)]))
  const [table = '', archiveTable] = [flags.table?.[0], flags['target-table']]
  const name = entryName(tables, table) ?? table
  return archiveTable === undefined ? all : { ...all, [name]: { ...all[name], archiveTable } }
}

function entryName(tables: Config['tables'], table: string): string | undefined {
  return Object.hasOwn(tables, table)
    ? table
    : Object.keys(tables).find((name) => name.toLowerCase() === table.toLowerCase())
}

function relationsOf({ relation = [] }: Flags): Record<string, RelationRule> {
  const entries = relation.map((text) => {
    const [, name, rule] = /^(.+)=(unlink|follow|hold)$/.exec(text) ?? []
    if (!name)
      throw invalidOption('--relation takes a foreign key and unlink, follow or hold, as in tasks.user_id=unlink.')
    return [name, rule]
  })
  return Object.fromEntries(entries)
}

function conditionOf({ where, param }: Flags, own: MoveSettings): Pick<MoveSettings, 'where' | 'params'> {
  if (where === undefined) return { ...only(own, ['where']), params: param ?? own.params }
  if (own.where === undefined) return { where, params: param }
  if (typeof own.where !== 'string')
    throw invalidOption("--where cannot be joined with the config's where, which is no SQL.")
  return { where: `(${own.where}) AND (${where})`, params: [...(own.params ?? []), ...(param ?? [])] }
}

/** Under another name than its entry's, a table would lose its age and its condition. */
export function checkTableNames({ table = [] }: Flags, { tables }: Config, schema: string | undefined): void {
  const unlisted = table.filter((name) => entryName(tables, name) === undefined)
  if (unlisted.length === 0 || Object.keys(tables).length === 0) return
  const models = schema === undefined ? [] : [...readSchema(schema).models.values()]
  const bare = (name: string): string => {
    const last = name.replace(/["`]/g, '').split('.').at(-1)?.toLowerCase() ?? ''
    return models.find((model) => model.name.toLowerCase() === last)?.table.toLowerCase() ?? last
  }
  for (const name of unlisted) {
    const entry = Object.keys(tables).find((other) => bare(other) === bare(name))
    if (entry === undefined) continue
    throw invalidOption(
      `${name} may be the table that the config calls ${entry}. Use that name, or give it an entry of its own.`,
    )
  }
}

export function jobsOf(command: Command, flags: Flags, { tables }: Config): Job[] {
  const age = command === 'purge' ? 'purgeOlderThan' : 'olderThan'
  const names = flags.table ?? Object.keys(tables).filter((name) => tables[name]?.[age] !== undefined)
  if (names.length === 0 && command !== 'status')
    throw invalidOption(`${command} needs --table, or tables with ${age} in ${DEFAULT_FILE}.`)
  return names.map((table) => {
    const entry = tables[entryName(tables, table) ?? ''] ?? {}
    const olderThan = flags['older-than'] ?? entry[age]
    if (command === 'purge' && olderThan === undefined) throw invalidOption('purge needs --older-than.')
    // What selects live rows says nothing about which archived ones to restore or purge.
    const own: MoveSettings = command === 'move' || command === 'status' ? entry : {}
    return {
      table,
      olderThan: olderThan === undefined ? undefined : cutoffOf(olderThan),
      ...conditionOf(flags, own),
      column: flags.column,
      ageColumn: flags['age-column'],
      liveValue: flags['live-value']?.toLowerCase() === 'null' ? null : flags['live-value'],
      by: flags.by ?? own.by,
      unlink: flags.unlink ?? own.unlink,
      relations: { ...own.relations, ...relationsOf(flags) },
      acceptTriggers: flags['accept-triggers'] ?? entry.acceptTriggers,
    }
  })
}
