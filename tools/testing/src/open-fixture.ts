import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { readSchema, type Schema } from '@prisma-traits/core'
import { type AdapterOptions, loadAdapter } from './adapters.ts'
import { createDatabase, type Database } from './create-database.ts'
import { createTableSql } from './ddl/create-table-sql.ts'
import type { Provider } from './providers.ts'

/** Whatever is not named here goes to `new PrismaClient()`. */
export interface ConnectOptions extends AdapterOptions {
  /** False turns off this client's query events, which cost time in a benchmark. `statements` then throws. */
  readonly recordStatements?: boolean
  /** In place of the fixture's own, as for another role. */
  readonly url?: string
  readonly log?: readonly unknown[]
  readonly [option: string]: unknown
}

export interface PlainClient {
  $disconnect(): Promise<void>
}

/** A database with a schema's tables. Give the generated `PrismaClient` and `typeof Prisma` to have them typed. */
export interface Fixture<Client = PlainClient, Namespace = Record<string, unknown>> extends Omit<Database, 'drop'> {
  readonly schema: Schema
  /** The generated namespace. */
  readonly Prisma: Namespace
  /** A client with no extension. */
  readonly prisma: Client
  /** One more such client, closed with the fixture. Its options go on top of the fixture's. */
  connect(options?: ConnectOptions): Client
  /** The SQL that the fixture's clients sent while `run` ran, as Prisma's query events give it. */
  statements(run: () => unknown): Promise<string[]>
  /** Disconnects the clients and drops the database. */
  close(): Promise<void>
}

interface GeneratedClient extends PlainClient {
  $on(event: 'query', listener: (event: { query: string }) => void): unknown
}

interface Generated<Client, Namespace> {
  readonly Prisma: Namespace
  readonly PrismaClient: new (options: object) => Client & GeneratedClient
}

/** Creates a database for the clients that bin/generate.mjs wrote to `generatedDir`. */
export async function openFixture<Client = PlainClient, Namespace = Record<string, unknown>>(
  generatedDir: URL | string,
  provider: Provider,
  defaults: ConnectOptions = {},
): Promise<Fixture<Client, Namespace>> {
  const folder = join(fileURLToPath(generatedDir), provider)
  const schema = await readFile(join(folder, 'schema.prisma'), 'utf8').catch((cause) => {
    throw new Error(`There is no generated client in ${folder}. Run the package's generate script.`, { cause })
  })
  const entry = pathToFileURL(join(folder, 'client', 'client.ts')).href
  const { Prisma, PrismaClient }: Generated<Client, Namespace> = await import(/* @vite-ignore */ entry)
  const createAdapter = await loadAdapter(provider)
  const { drop, ...database } = await createDatabase(provider)

  const clients: PlainClient[] = []
  const recordings = new Set<string[]>()
  let recordsAll = true

  function connect(options: ConnectOptions = {}): Client {
    const {
      poolSize,
      adapter,
      recordStatements = true,
      log = [],
      url = database.url,
      ...rest
    } = { ...defaults, ...options }
    const client = new PrismaClient({
      ...rest,
      adapter: createAdapter(url, { poolSize, adapter }),
      log: recordStatements ? [...log, { emit: 'event', level: 'query' }] : log,
    })
    recordsAll &&= recordStatements
    client.$on('query', ({ query }) => {
      for (const recording of recordings) recording.push(query)
    })
    clients.push(client)
    return client
  }

  async function statements(run: () => unknown): Promise<string[]> {
    if (!recordsAll) throw new Error('statements() would miss the clients made with recordStatements: false.')
    const recording: string[] = []
    recordings.add(recording)
    try {
      await run()
      return recording
    } finally {
      recordings.delete(recording)
    }
  }

  async function close(): Promise<void> {
    await Promise.allSettled(clients.splice(0).map((client) => client.$disconnect()))
    await drop()
  }

  try {
    const sql = createTableSql(readSchema(schema), provider)
    if (sql.length > 0) await database.execute(sql.join(';\n'))
    return { ...database, schema: readSchema(schema), Prisma, prisma: connect(), connect, statements, close }
  } catch (error) {
    await close()
    throw error
  }
}
