import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { suggest } from '@prisma-traits/core'
import { invalidOption, messageOf } from '../errors.ts'

export const USAGE = `Usage: prisma-archive <command> [options]

Commands
  move       Move soft-deleted rows to the archive
  restore    Bring archived rows back, still soft-deleted
  purge      Delete archived rows for good
  status     Count live, deleted and archived rows

Options
  --source <url>         The live database (default: DATABASE_URL)
  --target <url>         The archive (default: ARCHIVE_URL, or else the source)
  --table <name>         A table, or with --schema a model; may be repeated
  --target-table <name>  Its archive table
  --column <name>        The marker of deleted rows; for purge, the date to go by
  --age-column <name>    The date that gives a row its age, where the marker is a flag
  --live-value <date>    What live rows hold in a required date marker
  --older-than <age>     A span such as 30d, or a date such as 2024-01-31
  --where <sql>          A further condition, with ? for each --param
  --param <value>        May be repeated
  --limit <rows>         The most rows of each table
  --chunk-size <rows>    Rows in one transaction (default: 1000)
  --concurrency <n>      Chunks under way at once (default: 2)
  --schema <path>        A Prisma schema file or folder, for relations and markers
  --time-budget <span>   Start no chunk after this long, such as 10m
  --pause <span>         Wait between chunks, such as 200ms
  --no-server-side       Send rows through this process even on one server
  --dry-run              Count, and write nothing
  --json                 Print the result as JSON
  --help

Exit codes
  0 done, 1 failed, 2 bad usage, 3 some rows were skipped, 4 out of time, 130 SIGINT, 143 SIGTERM
`

const text = { type: 'string' } as const
const flag = { type: 'boolean' } as const
const OPTIONS = {
  source: text,
  target: text,
  table: { type: 'string', multiple: true },
  'target-table': text,
  column: text,
  'age-column': text,
  'live-value': text,
  'older-than': text,
  where: text,
  param: { type: 'string', multiple: true },
  limit: text,
  'chunk-size': text,
  concurrency: text,
  schema: text,
  'time-budget': text,
  pause: text,
  'no-server-side': flag,
  'dry-run': flag,
  json: flag,
  help: { type: 'boolean', short: 'h' },
} as const

type Name = keyof typeof OPTIONS
const PACED: Name[] = ['limit', 'chunk-size', 'time-budget', 'pause', 'dry-run']
const SHARED: Name[] = [
  'source',
  'target',
  'table',
  'target-table',
  'where',
  'param',
  'schema',
  'no-server-side',
  'json',
]
const COMMANDS = {
  move: { takes: [...PACED, 'column', 'age-column', 'live-value', 'older-than', 'concurrency'], needs: ['table'] },
  restore: { takes: PACED, needs: ['table', 'where'] },
  purge: { takes: [...PACED, 'column', 'older-than'], needs: ['table', 'older-than'] },
  status: { takes: ['column', 'age-column', 'live-value', 'older-than'], needs: [] },
} satisfies Record<string, { takes: Name[]; needs: Name[] }>

export type Command = keyof typeof COMMANDS
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']

/** No error repeats a stray argument, which may be a URL with a password. */
export function parseArguments(argv: string[]): { command: Command; flags: Flags } | 'help' {
  const { tokens } = parseArgs({ args: argv, options: OPTIONS, strict: false, tokens: true })
  for (const token of tokens) {
    if (token.kind !== 'option' || Object.hasOwn(OPTIONS, token.name)) continue
    const name = /^[\w-]*/.exec(token.name)?.[0]
    throw invalidOption(
      `There is no option --${name}.${suggest(
        `--${name}`,
        Object.keys(OPTIONS).map((known) => `--${known}`),
      )}`,
    )
  }
  let parsed: { values: Flags; positionals: string[] }
  try {
    parsed = parseArgs({ args: argv, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw invalidOption(messageOf(error))
  }
  const { values: flags, positionals } = parsed
  if (flags.help) return 'help'
  const [command = ''] = positionals
  if (!Object.hasOwn(COMMANDS, command) || positionals.length > 1) {
    throw invalidOption(`Give one command, out of ${Object.keys(COMMANDS).join(', ')}, and everything else as options.`)
  }
  const { takes, needs }: { takes: Name[]; needs: Name[] } = COMMANDS[command as Command]
  const stray = (Object.keys(flags) as Name[]).find((name) => !SHARED.includes(name) && !takes.includes(name))
  if (stray) throw invalidOption(`${command} does not take --${stray}.`)
  const absent = needs.find((name) => flags[name] === undefined)
  if (absent) throw invalidOption(`${command} needs --${absent}.`)
  if (flags['target-table'] && flags.table?.length !== 1)
    throw invalidOption('--target-table needs exactly one --table.')
  return { command: command as Command, flags }
}

export function wholeNumber(flags: Flags, name: 'limit' | 'chunk-size' | 'concurrency'): number | undefined {
  const value = flags[name]
  if (value !== undefined && !/^\d+$/.test(value)) throw invalidOption(`--${name} must be a whole number.`)
  return value === undefined ? undefined : Number(value)
}

export function schemaText(path: string): string {
  try {
    if (!statSync(path).isDirectory()) return readFileSync(path, 'utf8')
    const files = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.prisma'))
    if (files.length === 0) throw new Error('it holds no .prisma file')
    return files
      .sort()
      .map((file) => readFileSync(join(path, file), 'utf8'))
      .join('\n')
  } catch (error) {
    throw invalidOption(`--schema must name a Prisma schema file or folder: ${/^[^,]*/.exec(messageOf(error))?.[0]}.`)
  }
}
