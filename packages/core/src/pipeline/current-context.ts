import type { Context } from '../contract/context.ts'
import { shared } from '../transactions/shared-state.ts'

const EMPTY: Context = Object.freeze({})

export function currentContext(): Context {
  return shared.context.getStore() ?? EMPTY
}
