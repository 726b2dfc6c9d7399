// What the traits of a chain forbid, in a form that a database can enforce.

import type { Marker } from '../schema/marker.ts'
import type { Field, Model, Relation } from '../schema/types.ts'

/** A relation to a parent. It ends at a model with a marker, or goes on `above`. */
export interface Branch {
  readonly link: Relation
  readonly above: readonly Branch[]
}

/** A live row must not point at a row that is deleted, or that lies under one. */
export interface ParentRule extends Branch {
  /** Whether a write of the foreign key is checked. */
  readonly holdsForKey: boolean
  /** Whether a restore is. */
  readonly holdsForRestore: boolean
  /** Whether this says all that the client would check. */
  readonly isWhole: boolean
  /** The message and `meta` of the client's P2003. */
  readonly refusal: { readonly message: string; readonly meta: Readonly<Record<string, unknown>> }
}

export interface DeletionRules {
  readonly markers: ReadonlyMap<Model, Marker>
  readonly parents: ReadonlyMap<Model, readonly ParentRule[]>
}

type State = string | number

export interface StatusRule {
  readonly model: Model
  readonly field: Field
  /** Where a row can go from each state, and from null. */
  readonly moves: readonly (readonly [from: State | null, to: readonly State[]])[]
  /** Where it can go from any value but null. */
  readonly fromAny: readonly State[]
  /** The state of deleted rows. A restore goes to the one in `remember`, or to `restoreTo`. */
  readonly mirror:
    | { readonly state: State; readonly remember: Field | undefined; readonly restoreTo: State }
    | undefined
}
