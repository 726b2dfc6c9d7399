import { parseArgs } from 'node:util'
import { suggest, TraitError } from '@prisma-traits/core'
import { RULES, type RuleName } from './finding.ts'

const GROUPS = ['id', 'timestamps', 'actor', 'marker'] as const
type Group = (typeof GROUPS)[number]

export interface Options {
  readonly schema: string | undefined
  readonly config: string | undefined
  readonly fields: ReadonlySet<Group>
  readonly marker: string | undefined
  readonly skip: ReadonlySet<RuleName>
  /** Names of models, as they were typed. */
  readonly only: readonly string[] | undefined
  readonly adopt: boolean
  readonly fix: boolean
  readonly json: boolean
  readonly help: boolean
  readonly version: boolean
}

export const HELP = `Usage: prisma-traits-check [schema file or folder] [options]

Checks a Prisma schema's base fields, unique keys, relations and indexes.

Options:
  --fields <list>  Base fields that every model needs: id, timestamps, actor, marker,
                   or else all or none (default: timestamps,marker)
  --marker <name>  The soft-delete marker's name, where it is not a usual one
  --skip <list>    Rules to leave out
  --only <list>    Models to check, fix or adopt (default: all)
  --adopt          Say what adding the traits would change, and give options to start from
  --fix            Add missing fields and indexes, and save files as plain UTF-8
  --json           Print the report as JSON
  --config <file>  The Prisma config file that names the schema
  -h, --help       Print this text
  -v, --version    Print the version

Rules:
${RULES.map((rule) => `  ${rule}\n`).join('')}
To silence a rule for a model, write in it or above it:
  // prisma-traits-check-ignore missing-marker

Exit codes: 0 nothing to report, 1 findings, 2 the check could not run.
`

export function readOptions(args: readonly string[]): Options {
  const { values, positionals } = parseFlags(args)
  if (positionals.length > 1) throw invalid(`Give one schema file or folder, not ${positionals.length}.`)
  if (positionals.length > 0 && values.config !== undefined) throw invalid('Give a schema or --config, not both.')
  if (positionals[0] === '' || values.config === '') throw invalid('The path is empty.')
  if (values.marker !== undefined && !/^\p{L}[\p{L}\d_]*$/u.test(values.marker)) {
    throw invalid(`--marker takes a field's name, such as removedAt, not ${JSON.stringify(values.marker)}.`)
  }
  if (/^(id|(cre|upd)ated_?(at|by))$/i.test(values.marker ?? '')) {
    throw invalid(`--marker cannot be ${values.marker}, which is another base field.`)
  }
  if (values.adopt && values.fix) throw invalid('--adopt changes nothing. Run --fix by itself.')
  const fields = readList('--fields', values.fields ?? ['timestamps,marker'], [...GROUPS, 'all', 'none'])
  return {
    schema: positionals[0],
    config: values.config,
    fields: new Set(GROUPS.filter((group) => fields.has(group) || fields.has('all'))),
    marker: values.marker,
    skip: readList('--skip', values.skip ?? [], RULES),
    only: values.only?.flatMap((list) => list.trim().split(/[\s,]+/)),
    adopt: values.adopt ?? false,
    fix: values.fix ?? false,
    json: values.json ?? false,
    help: values.help ?? false,
    version: values.version ?? false,
  }
}

const FLAGS = {
  fields: { type: 'string', multiple: true },
  marker: { type: 'string' },
  skip: { type: 'string', multiple: true },
  only: { type: 'string', multiple: true },
  adopt: { type: 'boolean' },
  fix: { type: 'boolean' },
  json: { type: 'boolean' },
  config: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

function parseFlags(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true })
  } catch (error) {
    throw invalid(`${(error as Error).message.split(/\.\s/)[0]}.`)
  }
}

function readList<Name extends string>(flag: string, lists: readonly string[], known: readonly Name[]): Set<Name> {
  const names = lists.flatMap((list) => list.trim().split(/[\s,]+/)) as Name[]
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined) throw invalid(`${flag} does not take "${unknown}".${suggest(unknown, known)}`)
  return new Set(names)
}

function invalid(message: string): TraitError {
  return new TraitError('INVALID_OPTION', `${message} See prisma-traits-check --help.`)
}
