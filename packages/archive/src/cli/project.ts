// What the command learns from the folder that it runs in: URLs from .env, and the Prisma schema.
import { existsSync, readFileSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { readSchema, TraitError } from '@prisma-traits/core'
import { attempt, decode, findSchema, readFiles } from '@prisma-traits/core/project'
import { openEndpoint } from '../drivers/open.ts'
import { unquoted } from '../drivers/url.ts'
import { invalidOption, messageOf } from '../errors.ts'
import type { Flags } from './arguments.ts'

export interface Urls {
  readonly source: string
  readonly target: string | undefined
  readonly replicas: readonly string[]
}

const ADVICE = 'Name the schema with --schema, or do without it with --no-schema.'

/** A file that users write may have been saved by any editor. */
export function readText(path: string): string {
  return decode(
    attempt('read', path, () => readFileSync(path)),
    path,
  ).text
}

/** As in Prisma, a value may name another variable as `${NAME}`. */
function readDotenv(): Record<string, string | undefined> {
  if (!existsSync('.env')) return {}
  // Node's parser misreads other line ends, and takes a line of spaces or an indented comment into the next name.
  const lines = readText('.env')
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
  const values = parseEnv(`${lines.filter((line) => line && !line.startsWith('#')).join('\n')}\n`) as Record<
    string,
    string
  >
  const expand = (text: string, depth: number): string =>
    text.replace(/\$\{(\w+)\}/g, (whole, name: string) => {
      const value = process.env[name] ?? values[name]
      return value === undefined || depth > 4 ? whole : expand(value, depth + 1)
    })
  return Object.fromEntries(
    ['DATABASE_URL', 'ARCHIVE_URL', 'REPLICA_URL'].map((name) => [name, values[name] && expand(values[name], 0)]),
  )
}

/** The file counts only where nothing else gives a source, so that its archive is never paired with another database. */
export function findUrls(flags: Flags, warn: (warning: string) => void): Urls {
  const { env } = process
  const given = flags.source ?? (env.DATABASE_URL || undefined)
  const file = given === undefined ? readDotenv() : {}
  const source = given ?? (file.DATABASE_URL || undefined)
  if (source === undefined) throw invalidOption('Give --source, or set DATABASE_URL in the environment or in .env.')
  const target = flags.target ?? (env.ARCHIVE_URL || file.ARCHIVE_URL || undefined)
  const ignored =
    given !== undefined && flags.target === undefined ? quietly(() => readDotenv().ARCHIVE_URL) : undefined
  if (ignored && ignored !== unquoted(target ?? '')) {
    const used = target === undefined ? 'in the source database' : 'that of the environment'
    warn(`ARCHIVE_URL in .env is ignored, since the source does not come from there. The archive is ${used}.`)
  }
  const replica = env.REPLICA_URL || file.REPLICA_URL
  return { source, target, replicas: flags.replica ?? (replica ? [replica] : []) }
}

function quietly<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

const textOf = (path: string): string =>
  readFiles(resolve(path), process.cwd())
    .map(({ text }) => text)
    .join('\n')

/** The text of the schema that is named, or else of the project's, if that is for the source's kind of database. */
export async function findSchemaText(
  named: string | undefined,
  source: string,
  warn: (warning: string) => void,
): Promise<string | undefined> {
  if (named !== undefined) {
    try {
      return textOf(named)
    } catch (error) {
      throw invalidOption(`--schema must name a Prisma schema file or folder: ${messageOf(error)}`)
    }
  }
  const path = await findSchema(process.cwd(), ADVICE).catch((error: unknown) => {
    if (error instanceof TraitError && error.code === 'SCHEMA_NOT_FOUND') return undefined
    // A config fails where a variable that it reads is not set, as under cron.
    const usual = ['schema.prisma', 'prisma/schema.prisma'].find((file) => existsSync(file))
    if (!usual) throw error
    warn(`The schema is taken to be ${usual}. ${messageOf(error)}`)
    return resolve(usual)
  })
  if (path === undefined) return undefined
  try {
    const text = textOf(path)
    const { provider, relationMode } = readSchema(text)
    const { engine } = openEndpoint(source, 'source')
    if ((provider === 'cockroachdb' ? 'postgresql' : (provider ?? engine)) === engine) return text
    if (relationMode === 'prisma') warn(`${relative('.', path)} is for ${provider}, so its relations are not followed.`)
    return undefined
  } catch (error) {
    if (error instanceof TraitError && error.code === 'INVALID_OPTION') throw error
    throw new TraitError('INVALID_CONFIG', `Cannot read the project's Prisma schema. ${messageOf(error)}\n${ADVICE}`)
  }
}
