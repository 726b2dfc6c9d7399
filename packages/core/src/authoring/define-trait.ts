import { TraitError } from '../base/errors.ts'
import type { Call } from '../contract/call.ts'
import type { Trait } from '../contract/trait.ts'
import { unsupportedDatabase } from '../dialects/dialect.ts'
import { findDialect } from '../dialects/dialect-of.ts'
import { type NamedTrait, Pipeline, PROTOCOL, REVISION } from '../pipeline/pipeline.ts'
import { tagging } from '../pipeline/tag.ts'
import { guardedOverrides } from '../pipeline/wrappers.ts'
import { asClient, type Client } from '../prisma/client.ts'
import { hasReplicas } from '../prisma/extensions.ts'
import { type ClientFacts, factsOf } from '../prisma/facts.ts'
import { intercept, interceptorOf } from '../prisma/intercept.ts'
import { readSchema } from '../schema/read-schema.ts'
import type { Schema } from '../schema/types.ts'
import { HOOK_NAMES } from '../transactions/hooks.ts'
import { DEFAULT_TRANSACTION_OPTIONS, type TransactionOptions } from '../transactions/own-transaction.ts'
import { withContext } from './context.ts'
import type { Delegate } from './defer.ts'
import { checkKeys } from './options.ts'

/** Options that every trait takes. They hold for the whole chain. */
export interface TraitOptions {
  /** The text of the Prisma schema, for a client that does not carry it. Give it to the first trait of the chain. */
  readonly schema?: string
  readonly transaction?: TransactionOptions
}

interface TraitDefinition {
  /** The name of the factory, as errors show it. A chain has at most one trait of each name. */
  readonly name: string
  readonly options: TraitOptions
  /** The names of the trait's own options. Any other is refused. */
  readonly optionNames: readonly string[]
  /** Runs at `$extends`, where bad options should fail. `earlier` has the services of the traits before this one. */
  setup(schema: Schema, provider: string, earlier: Pick<Call, 'service'>): Trait
}

const CHAIN = '$_chain'

/** The services of a model's whole chain, for a method that answers at once and so has no call. */
export function servicesOf(model: Delegate): Pick<Call, 'service'> {
  return (model as unknown as { [CHAIN](): Pipeline })[CHAIN]()
}

// Beyond this, setTimeout fires at once.
const MAX_MILLISECONDS = 2 ** 31 - 1

/** Makes the argument of `$extends`. The return type of the factory that calls this says what the client gains. */
export function defineTrait({ name, options, optionNames, setup }: TraitDefinition): (client: unknown) => never {
  return (given) => {
    const client = asClient(given, name)
    checkKeys(options, [...optionNames, 'schema', 'transaction'], `${name}()`)
    const pipeline = pipelineOf(client, name, options.schema)
    const trait: NamedTrait = {
      ...setup(pipeline.schema, pipeline.facts.provider, pipeline),
      name,
      transaction: transactionOptions(pipeline, name, options.transaction),
    }
    if (trait.clock !== undefined && typeof trait.clock !== 'function') {
      throw new TraitError('INVALID_OPTION', `The option now of ${name}() must be a function that returns a Date.`)
    }
    const needsTransactions = trait.needsTransactions || trait.transaction?.setUp
    if (needsTransactions && !pipeline.facts.hasInteractiveTransactions) {
      throw new TraitError(
        'UNSUPPORTED_DATABASE',
        `${name}() needs interactive transactions, which this driver adapter does not have. Use one that does.`,
      )
    }
    if (needsTransactions && pipeline.dialect.isUnsupported) throw unsupportedDatabase(`${name}()`, pipeline.dialect)
    const chain = pipeline.with(trait)
    const extension = {
      name: `prisma-traits/${name}`,
      client: { $withContext: withContext, ...(hasReplicas(client) && { $primary }), ...trait.clientMethods },
      model: { $allModels: { ...tagging(trait.modelMethods), [CHAIN]: () => chain }, ...guardedOverrides(client) },
    }
    return intercept(client, extension, chain) as never
  }
}

// That of Prisma's read-replicas extension returns the client that it extended, on which a delete would be real.
function $primary(): never {
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    '$primary() would give a client without its traits. Put readReplicas() after them in the chain.',
  )
}

function pipelineOf(client: Client, name: string, schemaText: unknown): Pipeline {
  const existing = interceptorOf(client) as Pipeline | undefined
  if (!existing) {
    const facts = factsOf(client)
    if (!findDialect(facts.provider)) {
      throw new TraitError('UNSUPPORTED_DATABASE', `${name}() works on SQL databases, not on ${facts.provider}.`)
    }
    return new Pipeline(schemaOf(facts, name, schemaText ?? facts.schemaText), facts)
  }
  if (existing.protocol !== PROTOCOL) {
    throw new TraitError(
      'INCOMPATIBLE_TRAITS',
      `${name}() and the traits before it use versions of @prisma-traits/core that cannot work together. Update them all.`,
    )
  }
  if (existing.traits.some((trait) => trait.name === name)) {
    throw new TraitError('INVALID_OPTION', `${name}() is in this chain already. Put all its options into one call.`)
  }
  return existing.revision >= REVISION ? existing : new Pipeline(existing.schema, factsOf(client), existing.traits)
}

const matched = new WeakMap<Schema, object>()

function schemaOf(facts: ClientFacts, name: string, text: unknown): Schema {
  const fix = `Pass the text of the schema that the client was generated from: ${name}({ schema }).`
  if (typeof text !== 'string') throw new TraitError('SCHEMA_MISSING', `${name}() has no Prisma schema to read. ${fix}`)
  const schema = readSchema(text)
  if (matched.get(schema) !== facts.models) {
    const missing = Object.keys(facts.models).find((model) => !schema.models.has(model))
    if (missing)
      throw new TraitError('SCHEMA_MISSING', `The schema has no model ${missing}. ${fix}`, { model: missing })
    matched.set(schema, facts.models)
  }
  return schema
}

function transactionOptions(
  pipeline: Pipeline,
  name: string,
  given: TransactionOptions | undefined,
): TransactionOptions {
  if (given === undefined) return {}
  checkKeys(given, [...Object.keys(DEFAULT_TRANSACTION_OPTIONS), ...HOOK_NAMES], `The option transaction of ${name}()`)
  const entries = Object.entries(given).filter(([, value]) => value !== undefined)
  for (const [key, value] of entries) {
    const least = key === 'retries' ? 0 : 1
    if (HOOK_NAMES.includes(key)) {
      if (typeof value !== 'function')
        throw new TraitError('INVALID_OPTION', `transaction.${key} of ${name}() must be a function.`)
    } else if (!Number.isInteger(value) || value < least || value > MAX_MILLISECONDS) {
      const range = `a whole number from ${least} to ${MAX_MILLISECONDS}`
      throw new TraitError('INVALID_OPTION', `transaction.${key} of ${name}() must be ${range}.`)
    }
    const rival = pipeline.traits.find(
      (trait) => (trait.transaction?.[key as keyof TransactionOptions] ?? value) !== value,
    )
    if (rival) {
      throw new TraitError(
        'INVALID_OPTION',
        `${rival.name}() and ${name}() give different values for transaction.${key}, but share one transaction. Keep one.`,
      )
    }
  }
  return Object.fromEntries(entries)
}
