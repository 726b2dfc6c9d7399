import type { AsyncLocalStorage } from 'node:async_hooks'
import type { Context } from '../contract/context.ts'
import { shared } from './shared-state.ts'

export const contexts = shared.context as AsyncLocalStorage<Context>

const EMPTY: Context = Object.freeze({})

export function currentContext(): Context {
  return contexts.getStore() ?? EMPTY
}
