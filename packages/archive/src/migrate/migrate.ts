// soft-delete-migrator's `migrate()`, on top of a move.
import { checkKeys, TraitError } from '@prisma-traits/core'
import { Databases } from '../databases.ts'
import { DIALECTS } from '../dialects/index.ts'
import { openEndpoint, unwrap } from '../drivers/open.ts'
import { invalidOption } from '../errors.ts'
import { move } from '../move/move.ts'
import { checkOptions } from '../options.ts'
import { Written } from '../sql-condition.ts'
import type { RunResult } from '../types.ts'
import { closeConnection } from './connections.ts'
import { scriptFiles } from './script-files.ts'

export interface MigrateConfig {
  readonly tableName: string
  /** The MySQL database. The default is the connection's. */
  readonly schema?: string | undefined
  /** The default is `deleted_at`. */
  readonly softDeleteColumn?: string | undefined
  /** Only `['*']`, since a row always moves whole. */
  readonly columns?: readonly string[] | undefined
  /** Narrows the test for deleted rows. Its times are in the connection's own zone. */
  readonly migrateCondition?: string | undefined
  readonly migrateConditionParams?: readonly unknown[] | undefined
  /** The default is 1,000. */
  readonly limit?: number | undefined
  /** The default is 100. */
  readonly chunkSize?: number | undefined
  /** The default is `schema`. */
  readonly slaveSchema?: string | undefined
  /** The default is `tableName` after an underscore. */
  readonly slaveTableName?: string | undefined
  /** A file for the DELETEs, then a file for the INSERTs. */
  readonly filePaths?: readonly string[] | undefined
  /** Writes the files, and changes nothing. */
  readonly safeExecution?: boolean | undefined
  readonly closeConnectionOnFinish?: boolean | undefined
  /** Has no effect, since no row is packed into JSON. */
  readonly autoRecoveryOnMappingError?: boolean | undefined
  /** If it throws, the chunk stays live. */
  readonly onInsertedChunk?: (() => unknown) | undefined
  readonly onDeletedChunk?: (() => unknown) | undefined
  /** The run ends after a failed chunk, whose rows stay live. It rejects unless this is given and returns. */
  readonly onInsertedChunkError?: ((error: unknown) => unknown) | undefined
  readonly onDeletedChunkError?: ((error: unknown) => unknown) | undefined
}

const TYPES = {
  tableName: 'string',
  schema: 'string',
  softDeleteColumn: 'string',
  columns: 'object',
  migrateCondition: 'string',
  migrateConditionParams: 'object',
  limit: 'number',
  chunkSize: 'number',
  slaveSchema: 'string',
  slaveTableName: 'string',
  filePaths: 'object',
  safeExecution: 'boolean',
  closeConnectionOnFinish: 'boolean',
  autoRecoveryOnMappingError: 'boolean',
  onInsertedChunk: 'function',
  onDeletedChunk: 'function',
  onInsertedChunkError: 'function',
  onDeletedChunkError: 'function',
} satisfies Record<keyof MigrateConfig, string>

function checkConfig(config: MigrateConfig): void {
  checkKeys(config, Object.keys(TYPES), 'migrate()')
  if (!config.tableName) throw invalidOption('migrate() needs tableName.')
  for (const [name, type] of Object.entries(TYPES)) {
    const value = config[name as keyof MigrateConfig]
    if (value !== undefined && typeof value !== type)
      throw invalidOption(`${name} of migrate() must be of the type ${type}.`)
  }
  if (config.columns !== undefined && JSON.stringify(config.columns) !== '["*"]')
    throw invalidOption("columns of migrate() can only be ['*']. A row moves whole, so that it can come back.")
  const { limit, chunkSize, migrateConditionParams: params } = config
  checkOptions({ limit, chunkSize, params }, 'migrate()', ['limit', 'chunkSize', 'params'])
}

/** A Date among the parameters means what it would to the connection's own driver. */
function asDriverWrites(connection: object, marker: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => asDriverWrites(connection, marker, item))
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return value
  const { engine } = openEndpoint(connection, 'source')
  const { quote, conditions, isInteger } = DIALECTS[engine]
  // sqlite3 writes milliseconds, which sort below every text. An app may also have written text, as its marker shows.
  if (isInteger)
    return new Written(
      `CASE typeof(${quote(marker)}) WHEN 'text' THEN ${conditions.date(value)} ELSE ${value.getTime()} END`,
    )
  const driver = unwrap(connection) as { escape?(value: Date): string }
  return driver.escape ? new Written(driver.escape(value)) : value
}

async function migrateOnce(source: object, config: MigrateConfig, target: object): Promise<RunResult | undefined> {
  checkConfig(config)
  const { tableName: name } = config
  const schemaOn = (connection: object, schema?: string) =>
    DIALECTS[openEndpoint(connection, 'source').engine].supports.namespaces ? schema : undefined
  const namespace = schemaOn(source, config.schema)
  const script = config.filePaths?.length ? scriptFiles(config.filePaths) : undefined
  const databases = new Databases({
    source,
    target,
    targetNamespace: schemaOn(target, config.slaveSchema ?? namespace),
  })
  const settings = { schema: undefined, tables: { [name]: { archiveTable: config.slaveTableName ?? `_${name}` } } }
  const column = config.softDeleteColumn ?? 'deleted_at'
  const params = config.migrateConditionParams?.map((value) => asDriverWrites(source, column, value))
  const request = {
    table: namespace === undefined ? name : { namespace, name },
    column,
    where: config.migrateCondition || undefined,
    params: params?.length ? params : undefined,
    limit: config.limit ?? 1000,
    chunkSize: config.chunkSize ?? 100,
    dryRun: config.safeExecution,
    concurrency: 1,
  }
  let onError: MigrateConfig['onInsertedChunkError']
  try {
    const result = await move(databases, settings, request, {
      ...(script && { script }),
      inOwnZone: request.where !== undefined,
      copying() {
        onError = config.onInsertedChunkError
      },
      async copied() {
        await config.onInsertedChunk?.()
        onError = config.onDeletedChunkError
      },
      async moved() {
        await config.onDeletedChunk?.()
        onError = undefined
      },
    })
    onError = undefined
    for (const { reason, message, key } of result.skipped) {
      if (reason === 'unfit')
        await config.onInsertedChunkError?.(new TraitError('ARCHIVE_UNFIT_VALUE', message, { meta: { key } }))
    }
    return result
  } catch (error) {
    if (!onError) throw error
    await onError(error)
    return undefined
  } finally {
    await script?.close()
    await databases.close()
  }
}

/** soft-delete-migrator's call, on this package's engine. It gives undefined when an error callback has taken a failure. */
export async function migrate(
  connection: object,
  config: MigrateConfig,
  targetConnection: object = connection,
): Promise<RunResult | undefined> {
  try {
    return await migrateOnce(connection, config, targetConnection)
  } finally {
    if (config?.closeConnectionOnFinish)
      await Promise.all([...new Set([connection, targetConnection])].map((own) => closeConnection(own)))
  }
}
