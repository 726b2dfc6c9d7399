import { randomBytes } from 'node:crypto'
import { mkdir, readFile, rm } from 'node:fs/promises'
import { resolve } from 'node:path'
import { withDriver } from './drivers.ts'
import { type Provider, type Server, serverUrl } from './providers.ts'

export interface Databases {
  readonly provider: Provider
  /** The app's database, with empty tables. */
  readonly url: string
  /** An empty database, in which the archiver makes its own tables. */
  readonly archiveUrl: string
  /** Drops the databases on a server. SQLite's files stay. */
  release(): Promise<void>
}

export const sqlFile = (provider: Provider): URL => new URL(`../prisma/sql/${provider}.sql`, import.meta.url)

async function inFolder(folder: string): Promise<Databases> {
  await mkdir(folder, { recursive: true })
  const create = async (name: string) => {
    const file = resolve(folder, name)
    for (const suffix of ['', '-wal', '-shm', '-journal']) await rm(file + suffix, { force: true })
    // With a write-ahead log, pages can be read while the archiver writes on its own connection.
    await withDriver('sqlite', `file:${file}`, (driver) => driver.execute('PRAGMA journal_mode = WAL'))
    return `file:${file}`
  }
  return {
    provider: 'sqlite',
    url: await create('tracker.db'),
    archiveUrl: await create('archive.db'),
    async release() {},
  }
}

/** The names are random, so that no database of anyone else is ever written or dropped. */
async function onServer(provider: Server): Promise<Databases> {
  const server = serverUrl(provider).href
  const name = `traits_demo_${randomBytes(6).toString('hex')}`
  const forBoth = (sql: (name: string) => string) =>
    withDriver(provider, server, async (driver) => {
      for (const one of [name, `${name}_archive`]) await driver.execute(sql(one))
    })
  const urlOf = (database: string) => Object.assign(new URL(server), { pathname: `/${database}` }).href

  await forBoth((one) => `CREATE DATABASE ${one}`)
  return {
    provider,
    url: urlOf(name),
    archiveUrl: urlOf(`${name}_archive`),
    release: () => forBoth((one) => `DROP DATABASE ${one}${provider === 'postgresql' ? ' WITH (FORCE)' : ''}`),
  }
}

/** Makes two new databases. SQLite's go in `folder`, in place of those of an earlier run. */
export async function createDatabases(provider: Provider, folder: string): Promise<Databases> {
  const tables = await readFile(sqlFile(provider), 'utf8')
  const databases = provider === 'sqlite' ? await inFolder(folder) : await onServer(provider)
  try {
    await withDriver(provider, databases.url, (driver) => driver.execute(tables))
    return databases
  } catch (error) {
    await databases.release()
    throw error
  }
}
