import type { Row, Where } from '@prisma-traits/core'
import type { Caller } from './options.ts'
import type { Plan } from './plan.ts'
import type { Query } from './query.ts'
import type { Route } from './routes.ts'

/** One request that `authorize` has let in. */
export interface Exchange {
  readonly plan: Plan
  readonly route: Route
  readonly caller: Caller
  readonly request: Request
  /** The request's own spelling of the resource's path. */
  readonly base: string
  readonly query: Query
  /** Empty on the routes that name no row. */
  readonly key: Row
  /** Whether this is a delete for good. */
  readonly isHard: boolean
  readonly scope: Where
}
