import { type Call, type Model, TraitError } from '@prisma-traits/core'

/** What the archive must know of a call beyond `Call`. */
interface Inner {
  readonly request?: { readonly transaction?: unknown }
  readonly client?: { readonly _globalOmit?: Readonly<Record<string, Readonly<Record<string, unknown>>>> }
  readonly pipeline?: { readonly facts: { readonly sharesConnection: boolean } }
}

export interface CallFacts {
  readonly inTransaction: boolean
  readonly usesBetterSqlite3: boolean
  /** The client's own `omit` for a model. */
  omitted(model: Model): Readonly<Record<string, unknown>>
}

export function factsOf(call: Call): CallFacts {
  const { request, client, pipeline } = call as Inner
  if (!request || !client || typeof pipeline?.facts.sharesConnection !== 'boolean') {
    throw new TraitError(
      'INCOMPATIBLE_TRAITS',
      'archive() cannot work with this version of @prisma-traits/core. Update both.',
    )
  }
  return {
    inTransaction: request.transaction !== undefined,
    usesBetterSqlite3: pipeline.facts.sharesConnection,
    omitted: (model) => client._globalOmit?.[model.clientKey] ?? {},
  }
}
