// The Prisma client extension.

import {
  type Args,
  type Call,
  checkKeys,
  type Delegate,
  defer,
  defineTrait,
  type Extension,
  fieldOption,
  findMarker,
  flattenUnique,
  type Intent,
  isAbsent,
  isObject,
  type Model,
  modelOption,
  type Schema,
  type Trait,
  TraitError,
  type Where,
  withIntent,
  withScope,
} from '@prisma-traits/core'
import { Databases } from '../databases.ts'
import { invalidOption } from '../errors.ts'
import { checkArchiverOptions, checkOptions, type OptionName, RULES, RUN } from '../options.ts'
import type { TableOptions } from '../types.ts'
import {
  archiveRows,
  type Context,
  checkAdapter,
  eraseArchived,
  findArchived,
  listArchived,
  unarchiveRows,
} from './operations.ts'
import { cannot } from './translate.ts'
import type { ArchiveMethods, ArchiveModelOptions, ArchiveOptions } from './types.ts'

type Options = Omit<ArchiveOptions<unknown>, 'models'> & { readonly models?: object | undefined }
type Work = (call: Call) => Promise<unknown>

// Apps build a chain for each request, and those should share their connections.
const byUrl = new Map<string, Databases>()

function databasesFor({ source, target, serverSide }: Options): Databases {
  if (typeof source !== 'string' || typeof target === 'object') return new Databases({ source, target, serverSide })
  const id = JSON.stringify([source, target, serverSide])
  byUrl.set(id, byUrl.get(id) ?? new Databases({ source, target, serverSide }))
  return byUrl.get(id) as Databases
}

function modelOptions(schema: Schema, models: object): Map<Model, TableOptions> {
  const entries = Object.entries(models).filter(([, given]) => given !== undefined)
  return new Map(
    entries.map(([key, given]) => {
      const model = modelOption(schema, key)
      checkKeys(given, ['field', 'ageField', 'liveValue', 'archiveTable'], `models.${key}`)
      const { field, ageField, liveValue, archiveTable } = given as ArchiveModelOptions<Record<string, never>>
      checkOptions({ archiveTable, liveValue }, `models.${key}`, ['archiveTable', 'liveValue'])
      const column = field && findMarker(model, field)?.field.column
      const ageColumn =
        ageField === undefined ? undefined : fieldOption(model, ageField, 'the age', ['DateTime']).column
      return [model, { column, ageColumn, liveValue, archiveTable }]
    }),
  )
}

/**
 * Sends `args` down the chain as a findMany, which other extensions narrow as they do any read, and has `work` answer
 * it in place of the database.
 */
async function throughChain(delegate: Delegate, model: Model, args: Args, work: Work): Promise<unknown> {
  let reached = false
  const run: Work = (call) => {
    reached = true
    return work(call)
  }
  const where = isObject(args.where) ? flattenUnique(model, args.where) : args.where
  const result = await withScope(delegate, { deleted: 'with' }).findMany(
    withIntent({ ...args, where }, { name: 'archive', run }),
  )
  if (reached) return result
  throw cannot(
    model,
    "learn this client's filters, since another extension answered its findMany",
    'Use a client without that extension.',
  )
}

/** Where soft delete is in the chain, it says what a model's marker is, and whether it has one. */
function tableOptions(call: Call, model: Model, own: TableOptions): TableOptions {
  if (own.column !== undefined || !call.service('deletionColumns')) return own
  const marker = call.markerOf(model)
  if (!marker) return { ...own, column: false }
  const isTime = marker.kind !== 'boolean' && marker.kind !== 'integer'
  const liveValue = marker.kind === 'sentinel' ? (marker.liveValue as Date) : isTime ? null : undefined
  return {
    ...own,
    column: marker.field.column,
    companion: marker.companion?.field.column ?? false,
    liveValue: own.liveValue ?? liveValue,
  }
}

function setup(options: Options, schema: Schema): Trait {
  const { source, target, serverSide } = options
  checkArchiverOptions({ source, target, serverSide }, 'archive()')
  if (options.models !== undefined && !isObject(options.models))
    throw invalidOption('models of archive() must be an object.')
  const configured = modelOptions(schema, options.models ?? {})
  const databases = databasesFor(options)

  const contextOf = (call: Call, model: Model): Context => {
    checkAdapter(call, source)
    const models = [...schema.models.values()].filter((other) => !other.isIgnored)
    const tables = models.map((other) => [other.name, tableOptions(call, other, configured.get(other) ?? {})])
    return { call, model, databases, settings: { schema, tables: Object.fromEntries(tables) } }
  }

  const moving = (
    name: string,
    names: readonly OptionName[],
    required: readonly OptionName[],
    run: typeof archiveRows,
  ) =>
    function (this: Delegate, args: Args = {}): Promise<unknown> {
      return defer(this, async (call, delegate) => {
        const model = call.model as Model
        const label = `${model.clientKey}.${name}()`
        checkOptions(args, label, names, required)
        const { where, ...rest } = args
        if (typeof where === 'string') throw invalidOption(`where of ${label} must be a Prisma filter.`)
        if (call.inTransaction) {
          const message = `${label} commits chunk by chunk on connections of its own, so it cannot be part of a transaction. Call it outside.`
          throw new TraitError('UNSUPPORTED_QUERY', message, { model: model.name })
        }
        const narrowed: Where[] = []
        await throughChain(delegate, model, { where }, async (inner) => {
          narrowed.push(inner.where())
          return []
        })
        return run(contextOf(call, model), rest, narrowed.length === 1 ? (narrowed[0] as Where) : { OR: narrowed })
      })
    }

  return {
    order: 60,
    forModel: () => ({
      wraps: ({ intent }) => intent?.name === 'archive',
      around: (call) => ((call.intent as Intent).run as Work)(call),
    }),
    modelMethods: {
      archive: moving('archive', [...RUN, ...RULES, 'where', 'limit', 'olderThan'], [], archiveRows),
      unarchive: moving('unarchive', [...RUN, 'where', 'limit', 'acceptTriggers'], ['where'], unarchiveRows),
      findArchived(this: Delegate, args: Args = {}): Promise<unknown> {
        return defer(this, async (call, delegate) => {
          const model = call.model as Model
          checkKeys(args, ['where', 'orderBy', 'take', 'skip', 'select', 'omit'], `${model.clientKey}.findArchived()`)
          return throughChain(delegate, model, args, (inner) =>
            findArchived(contextOf(inner, model), inner.args, inner.where()),
          )
        })
      },
    },
    services: {
      listArchived: (call, model, ...request) => listArchived(contextOf(call, model), ...request),
      eraseArchived: (call, model, where) => eraseArchived(contextOf(call, model), where),
      async findArchived(call, model, args) {
        const where = (isAbsent(args.where) ? {} : args.where) as Where
        return (await findArchived(contextOf(call, model), { ...args, take: 1 }, where))[0] ?? null
      },
    },
  }
}

/** Adds `archive`, `findArchived` and `unarchive` to every model. */
export function archive<Client>(
  options: ArchiveOptions<NoInfer<Client>>,
): Extension<Client, { $allModels: ArchiveMethods }> {
  return defineTrait({
    name: 'archive',
    options,
    optionNames: ['source', 'target', 'serverSide', 'models'],
    setup: (schema) => setup(options, schema),
  })
}
