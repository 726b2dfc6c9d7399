import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { TraitError } from '../base/errors.ts'

interface Config {
  readonly schema?: string
  readonly migrations?: { readonly path?: string }
}

interface ConfigLoader {
  loadConfigFromFile(from: {
    configRoot: string
    configFile: string | undefined
  }): Promise<{ config?: Config; error?: { _tag: string; error?: Error } }>
}

interface Prisma {
  readonly major: number
  readonly loader: ConfigLoader
}

const DEFAULTS = ['schema.prisma', 'prisma/schema.prisma']

/** The schema's file or folder, looked for in Prisma's order. `config` is the path of a Prisma config. */
export async function findSchema(cwd: string, advice: string, config?: string): Promise<string> {
  const prisma = installedPrisma(cwd)
  const configured =
    config !== undefined || hasConfig(cwd) ? (await fromConfig(prisma, config, cwd, advice))?.schema : undefined
  const found =
    configured ??
    // Prisma 7 no longer reads package.json.
    (prisma && prisma.major >= 7 ? undefined : fromManifest(cwd, advice)) ??
    DEFAULTS.find((path) => existsSync(join(cwd, path)))
  if (found !== undefined) return resolve(cwd, found)
  throw new TraitError('SCHEMA_NOT_FOUND', `Found no schema in a Prisma config, ${DEFAULTS.join(' or ')}. ${advice}`)
}

/** Prisma Migrate's folder, which need not exist yet. */
export async function findMigrations(cwd: string, advice: string): Promise<string> {
  const config = hasConfig(cwd) ? await fromConfig(installedPrisma(cwd), undefined, cwd, advice) : undefined
  if (config?.migrations?.path) return resolve(cwd, config.migrations.path)
  const schema = await findSchema(cwd, advice)
  return join(schema.endsWith('.prisma') ? dirname(schema) : schema, 'migrations')
}

/** A config file is a program. The project's own Prisma runs it, so that the two cannot disagree. */
function installedPrisma(cwd: string): Prisma | undefined {
  try {
    const require = createRequire(createRequire(join(cwd, 'package.json')).resolve('prisma/package.json'))
    return {
      major: Number.parseInt(require('./package.json').version, 10),
      get loader() {
        return require('@prisma/config')
      },
    }
  } catch {
    return undefined
  }
}

function hasConfig(cwd: string): boolean {
  const has = (folder: string, name: RegExp) =>
    existsSync(folder) && readdirSync(folder).some((file) => name.test(file))
  return (
    has(cwd, /^prisma7?\.config(\.[cm]?[jt]s)?$/) || has(join(cwd, '.config/'), /^prisma7?(\.config)?(\.[cm]?[jt]s)?$/)
  )
}

async function fromConfig(
  prisma: Prisma | undefined,
  file: string | undefined,
  cwd: string,
  advice: string,
): Promise<Config | undefined> {
  const refuse = (why: string) => {
    const safe = why.replace(/(:\/\/[^\s:/]*:)\S*@/g, '$1***@').replace(/(password=)[^\s;&]*/gi, '$1***')
    return new TraitError('INVALID_CONFIG', `Cannot load ${file ?? 'the Prisma config'}: ${safe}\n${advice}`)
  }
  if (!prisma) throw refuse('the prisma package is not installed here.')
  // What the config prints, as dotenv does, must stay out of a JSON report.
  const { write } = process.stdout
  process.stdout.write = process.stderr.write.bind(process.stderr)
  try {
    const { config, error } = await prisma.loader.loadConfigFromFile({ configRoot: cwd, configFile: file })
    if (!error) return config
    // Prisma's message for a config of the wrong shape quotes it, connection strings included.
    if (error._tag === 'ConfigFileSyntaxError') throw new Error('its default export is not a valid config.')
    throw error.error ?? new Error('the file does not exist.')
  } catch (error) {
    throw refuse(error instanceof Error ? error.message : String(error))
  } finally {
    process.stdout.write = write
  }
}

function fromManifest(cwd: string, advice: string): string | undefined {
  const path = join(cwd, 'package.json')
  if (!existsSync(path)) return undefined
  try {
    const schema: unknown = JSON.parse(readFileSync(path, 'utf8').trim())?.prisma?.schema
    return typeof schema === 'string' ? schema : undefined
  } catch {
    throw new TraitError('INVALID_CONFIG', `Cannot read package.json as JSON. ${advice}`)
  }
}
