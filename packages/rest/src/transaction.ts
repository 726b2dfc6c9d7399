import {
  type Delegate,
  defer,
  type Marker,
  type Model,
  type Row,
  type Store,
  whereRows,
  withScope,
} from '@prisma-traits/core'
import type { Plan } from './plan.ts'

export interface Session {
  /** The resource's model in this transaction, with all its extensions and scopes. */
  readonly model: Delegate
  modelOf(model: Model): Delegate
  markerOf(model: Model): Marker | undefined
  /** Locks the row with this key, whoever owns it and whether or not it is deleted. */
  lock(key: Row): Promise<Row | undefined>
}

/** `work` runs again after a deadlock, unless a guard or a handler has run in it. It must call none of the options. */
export function inTransaction<T>({ delegate, model }: Plan, work: (session: Session) => Promise<T>): Promise<T> {
  const sessionOf = (store: Store, tx: unknown): Session => {
    const modelOf = ({ clientKey }: Model): Delegate => (tx as Record<string, Delegate>)[clientKey] as Delegate
    return {
      model: withScope(modelOf(model), store.call.scope),
      modelOf,
      markerOf: (other) => store.call.markerOf(other),
      lock: (key) => store.lockOne(model, whereRows(model, [key])),
    }
  }
  return defer(delegate, (call) =>
    call.transaction((store) => store.userCode((tx) => work(sessionOf(store, tx)), { canRepeat: true })),
  )
}
