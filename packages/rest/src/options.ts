import type { Prisma } from '@prisma/client/extension'
import type { FieldOf, RowOf } from '@prisma-traits/core'
import type { Action, RouteName } from './routes.ts'

type Awaitable<T> = T | PromiseLike<T>
type Column<Model> = keyof RowOf<Model> & string
type Filter<Model> = NonNullable<Prisma.Args<Model, 'findMany'>['where']>
type Relation<Model> = keyof Prisma.Payload<Model, 'findFirst'>['objects'] & keyof Filter<Model>
type RelatedFilter<Operators> = NonNullable<Operators extends { is?: infer Where } ? Where : never>

declare const UNREACHABLE: unique symbol

/**
 * No value has this type. TypeScript settles what a callback returns before it knows the model, and without this hint
 * would widen `{ stage: 'DRAFT' }` to a string that no enum accepts.
 */
interface KeepLiterals {
  readonly [UNREACHABLE]: never
  readonly [name: string]: '' | KeepLiterals | readonly ('' | KeepLiterals)[]
}

type ForCaller<Actor, Result> = (caller: Caller<Actor>) => Awaitable<Result | KeepLiterals>

export interface Caller<Actor = unknown> {
  readonly request: Request
  readonly actor: Actor
  /** The values of the `:name` segments of `path`. */
  readonly params: Readonly<Record<string, string>>
}

export interface Access<Actor = unknown, Row = Record<string, unknown>> extends Caller<Actor> {
  readonly action: Action
  /** The key in the URL, on the routes of one row. */
  readonly key: Partial<Row> | undefined
}

export interface ResourceOptions<Model, Actor = unknown> {
  /** Where the resource is served, such as `/api/posts`. Leave it out where the framework strips that prefix. */
  readonly path?: string
  /** Who is calling. Default: the actor of the surrounding `$withContext`. */
  readonly actor?: (request: Request) => Awaitable<Actor>
  /** Only `true` lets a request in. A `Response` is sent as it is, and anything else is a 403. */
  readonly authorize: (access: Access<Actor, RowOf<Model>>) => Awaitable<boolean | Response>
  /** The rows that the caller may see and write. `{}` is all of them. */
  readonly scope?: ForCaller<Actor, Filter<Model>>
  /** By relation, the rows that a foreign key in a body may point at. */
  readonly references?: {
    readonly [R in Relation<Model>]?: ForCaller<Actor, RelatedFilter<Filter<Model>[R]>>
  }
  /** Columns that the server sets on create. They win over the body. */
  readonly assign?: ForCaller<Actor, Partial<RowOf<Model>>>
  readonly readable: readonly Column<Model>[]
  readonly writable: readonly Column<Model>[]
  readonly filterable?: readonly Column<Model>[]
  readonly sortable?: readonly Column<Model>[]
  /** The order of a list that asks for none. Default: by key. */
  readonly defaultSort?: readonly (Column<Model> | `-${Column<Model>}`)[]
  /** Default: every route that the model can serve. */
  readonly routes?: readonly RouteName[]
  /** The counter behind `ETag` and `If-Match`. */
  readonly version?: FieldOf<RowOf<Model>, number | bigint>
  /** Whether a write to one row with no `If-Match` is a 428. Default: `false`. */
  readonly requireIfMatch?: boolean
  /** Whether a filtered set may be deleted for good. Default: `false`. */
  readonly bulkHardDelete?: boolean
  /** Whether bulk calls answer `{ "count": n }` in place of 204. Default: `false`. */
  readonly bulkCount?: boolean
  /** Whether lists take `offset` and give a `total`, which costs a count. Default: `false`. */
  readonly offsetPaging?: boolean
  /** Default: 25. */
  readonly pageSize?: number
  /** Default: 100. */
  readonly maxPageSize?: number
  /** Default: 1 MiB. */
  readonly maxBodyBytes?: number
  /** Hears of each error that would be a 500, and may return a `Response` in its place. Default: `console.error`. */
  readonly onError?: (error: unknown, request: Request) => unknown
}

type Lists = 'readable' | 'writable' | 'filterable' | 'sortable' | 'defaultSort'
type Typed = Lists | 'authorize' | 'scope' | 'references' | 'assign' | 'version'
export type Callback = (caller: Caller) => unknown

/** The same options, with names as plain strings. */
export interface Settings extends Omit<ResourceOptions<never>, Typed>, Partial<Record<Lists, readonly string[]>> {
  readonly authorize: (access: Access) => unknown
  readonly scope?: Callback
  readonly references?: Readonly<Record<string, Callback | undefined>>
  readonly assign?: Callback
  readonly version?: string
}

export const OPTION_TYPES: Readonly<Record<keyof Settings, string>> = {
  path: 'string',
  actor: 'function',
  authorize: 'function',
  scope: 'function',
  references: 'object',
  assign: 'function',
  readable: 'list',
  writable: 'list',
  filterable: 'list',
  sortable: 'list',
  defaultSort: 'list',
  routes: 'list',
  version: 'string',
  requireIfMatch: 'boolean',
  bulkHardDelete: 'boolean',
  bulkCount: 'boolean',
  offsetPaging: 'boolean',
  pageSize: 'positive integer',
  maxPageSize: 'positive integer',
  maxBodyBytes: 'positive integer',
  onError: 'function',
}
