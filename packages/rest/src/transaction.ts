import { type Delegate, defer, type Model, type Row, whereRows, withScope } from '@prisma-traits/core'
import type { Plan } from './plan.ts'

export interface Session {
  /** The resource's model in this transaction, with all its extensions and scopes. */
  readonly model: Delegate
  modelOf(model: Model): Delegate
  /** Locks the row with this key, whoever owns it and whether or not it is deleted. */
  lock(key: Row): Promise<Row | undefined>
}

export function inTransaction<T>({ delegate, model }: Plan, work: (session: Session) => Promise<T>): Promise<T> {
  return defer(delegate, (call) =>
    call.transaction((store) =>
      store.userCode((tx) => {
        const modelOf = ({ clientKey }: Model): Delegate => (tx as Record<string, Delegate>)[clientKey] as Delegate
        const lock = (key: Row): Promise<Row | undefined> => store.lockOne(model, whereRows(model, [key]))
        return work({ model: withScope(modelOf(model), call.scope), modelOf, lock })
      }),
    ),
  )
}
