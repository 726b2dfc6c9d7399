import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { TraitError } from '@prisma-traits/core'
import { createJiti } from 'jiti'
import type { TriggerMethods } from '../triggers.ts'

export type Client = TriggerMethods & { $disconnect(): Promise<void> }

const isClient = (value: unknown): value is Client =>
  typeof (value as Partial<Client> | null)?.$triggerSql === 'function'

/** The client with `triggers()` that a module exports. `file#name` picks one of several. */
export async function loadClient(cwd: string, given: string): Promise<Client> {
  const [file = '', name] = given.split('#')
  const path = resolve(cwd, file)
  if (!existsSync(path)) throw new TraitError('INVALID_OPTION', `There is no file ${file}.`)
  if (existsSync(resolve(cwd, '.env'))) process.loadEnvFile(resolve(cwd, '.env'))
  const exported = await createJiti(path, { tsconfigPaths: true, fsCache: false }).import<Record<string, unknown>>(path)
  const found = new Set((name ? [exported[name]] : Object.values(exported)).filter(isClient))
  const [client, other] = found
  if (client && !other) return client
  const problem = other
    ? `several clients with triggers(). Name one: ${file}#prisma`
    : `no client with triggers()${name ? ` as ${name}` : ''}`
  throw new TraitError('INVALID_OPTION', `${file} exports ${problem}.`)
}
