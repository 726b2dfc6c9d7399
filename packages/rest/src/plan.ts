import type { Delegate, Field, Marker, Model, Relation } from '@prisma-traits/core'
import type { Callback, Settings } from './options.ts'
import type { Order } from './order.ts'
import type { Route } from './routes.ts'

export type Fields = ReadonlyMap<string, Field>

/** A resource's options, checked against its model. */
export interface Plan {
  readonly delegate: Delegate
  readonly model: Model
  readonly provider: string
  readonly settings: Settings
  readonly prefix: readonly string[]
  readonly routes: readonly Route[]
  readonly key: readonly Field[]
  readonly marker: Marker | undefined
  /** Why the model has no marker, as a clause. */
  readonly lacksSoftDelete: string | undefined
  /** The readable columns that say when and why a row was deleted, by their names in a 410. */
  readonly gone: readonly (readonly [member: string, field: Field])[]
  readonly version: Field | undefined
  readonly readable: Fields
  readonly writable: Fields
  readonly filterable: Fields
  readonly sortable: Fields
  readonly defaultSort: Order
  readonly references: readonly (readonly [Relation, Callback])[]
  readonly select: Readonly<Record<string, true>>
  readonly pageSize: number
  readonly maxPageSize: number
  readonly maxBodyBytes: number
}
