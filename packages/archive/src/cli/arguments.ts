import { parseArgs } from 'node:util'
import { suggest } from '@prisma-traits/core'
import { invalidOption, messageOf } from '../errors.ts'
import { millisecondsOf } from '../options.ts'

export const USAGE = `Usage: prisma-archive <command> [options]

Commands
  move       Move soft-deleted rows to the archive
  restore    Bring archived rows back, still soft-deleted
  purge      Delete archived rows for good
  status     Count live, deleted and archived rows
  convert    Turn soft-delete-migrator's table of packed rows into an archive table

Where
  --source <url>         The live database (default: DATABASE_URL, also from .env)
  --target <url>         The archive (default: ARCHIVE_URL, or else the source)
  --schema <path>        The Prisma schema, for relations and markers (default: the project's)
  --no-schema            Look for no Prisma schema
  --config <path>        Options by table, in JSON (default: prisma-archive.json)

Which rows
  --table <name>         A table or a model; may be repeated (default: those of the config)
  --target-table <name>  Its archive table
  --older-than <age>     A span such as 30d or "6 months", or a date such as 2024-01-31
  --column <name>        The marker of deleted rows; for purge, the date to go by
  --age-column <name>    The date that gives a row its age, where the marker is a flag
  --live-value <value>   What live rows hold in the marker
  --by <name>            Move rows by their age in this column alone, deleted or not
  --where <sql>          A further condition, with ? for each --param
  --param <value>        May be repeated
  --limit <rows>         The most rows of each table

What is in their way
  --unlink               Clear SET NULL keys that refer to them, until they are restored
  --relation <key=rule>  Such as tasks.user_id=unlink; also follow or hold; may be repeated
  --accept-triggers      Go on although triggers change rows on their way back

How
  --chunk-size <rows>    Rows in one transaction (default: 1000, and more while a move is quick)
  --concurrency <n>      Chunks under way at once (default: 2)
  --time-budget <span>   Start no chunk after this long, such as 10m
  --pause <span>         Wait between chunks, such as 200ms
  --max-lag <span>       Wait while a replica is further behind, such as 2s
  --replica <url>        A replica to ask (default: REPLICA_URL, or on PostgreSQL all); may be repeated
  --no-server-side       Send rows through this process even on one server
  --dry-run              Count, list all that is in the way, and write nothing
  --yes                  Purge without asking
  --quiet                Show no progress
  --json                 Print the result as JSON
  --version
  --help

Exit codes
  0 done, 1 failed, 2 bad usage, 3 some rows were skipped, 4 out of time, 130 SIGINT, 143 SIGTERM
`

const text = { type: 'string' } as const
const texts = { type: 'string', multiple: true } as const
const flag = { type: 'boolean' } as const
const OPTIONS = {
  source: text,
  target: text,
  table: texts,
  'target-table': text,
  column: text,
  'age-column': text,
  'live-value': text,
  'older-than': text,
  where: text,
  param: texts,
  limit: text,
  'chunk-size': text,
  concurrency: text,
  schema: text,
  'time-budget': text,
  pause: text,
  'no-server-side': flag,
  'dry-run': flag,
  json: flag,
  config: text,
  'no-schema': flag,
  by: text,
  unlink: flag,
  relation: texts,
  'accept-triggers': flag,
  'max-lag': text,
  replica: texts,
  yes: { type: 'boolean', short: 'y' },
  quiet: flag,
  version: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
} as const

type Name = keyof typeof OPTIONS
const PACED: Name[] = ['limit', 'chunk-size', 'time-budget', 'pause', 'max-lag', 'replica', 'dry-run', 'quiet']
const MARKER: Name[] = ['column', 'age-column', 'live-value', 'by', 'older-than']
const SHARED: Name[] = [
  'source',
  'target',
  'table',
  'target-table',
  'where',
  'param',
  'schema',
  'no-schema',
  'config',
  'no-server-side',
  'json',
]
const COMMANDS = {
  move: { takes: [...PACED, ...MARKER, 'unlink', 'relation', 'accept-triggers', 'concurrency'], needs: [] },
  restore: { takes: [...PACED, 'accept-triggers'], needs: ['table', 'where'] },
  purge: { takes: [...PACED, 'column', 'older-than', 'yes'], needs: [] },
  status: { takes: MARKER, needs: [] },
  convert: { takes: ['dry-run'], needs: ['table'] },
} satisfies Record<string, { takes: Name[]; needs: Name[] }>

export type Command = keyof typeof COMMANDS
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']

/** No error repeats a stray argument, which may be a URL with a password. */
export function parseArguments(argv: string[]): { command: Command; flags: Flags } | 'help' | 'version' {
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
  if (flags.version) return 'version'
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
  if (flags.schema !== undefined && flags['no-schema']) throw invalidOption('Give --schema or --no-schema, not both.')
  if (tokens.filter((token) => token.kind === 'option' && token.name === 'where').length > 1)
    throw invalidOption('Give --where once, and join its conditions with AND.')
  if (flags.replica && flags['max-lag'] === undefined) throw invalidOption('--replica needs --max-lag.')
  if (command === 'convert' && flags.where !== undefined) throw invalidOption('convert does not take --where.')
  return { command: command as Command, flags }
}

export function wholeNumber(flags: Flags, name: 'limit' | 'chunk-size' | 'concurrency'): number | undefined {
  const value = flags[name]
  if (value !== undefined && !/^\d+$/.test(value)) throw invalidOption(`--${name} must be a whole number.`)
  return value === undefined ? undefined : Number(value)
}

/** A bare number is milliseconds, but for --max-lag seconds, as pt-archiver has it. */
export function span(flags: Flags, name: 'time-budget' | 'pause' | 'max-lag'): number | undefined {
  const value = flags[name]
  const scale = name === 'max-lag' ? 1000 : 1
  return millisecondsOf(value !== undefined && /^\d+$/.test(value) ? Number(value) * scale : value, `--${name}`)
}
