// A transaction manager keeps its `tx` in async context until `$transaction` has returned, which is after the commit handlers.
// Leaving that context would take the app's own values from them too. So a handler that uses the ended `tx` gets a new
// transaction in its place, which is what the manager takes it to be in.

import type { AsyncLocalStorage } from 'node:async_hooks'
import type { RunApart } from '../contract/call.ts'
import type { Descriptor } from '../prisma/client.ts'
import { shared } from './shared-state.ts'

/** Runs `body` in a new transaction. */
export type Open = (body: (descriptor: Descriptor) => Promise<void>) => Promise<unknown>

interface Successor {
  /** The transactions that have led to this handler. */
  readonly ended: readonly Descriptor['id'][]
  begin: (() => Promise<Descriptor>) | undefined
}

const successors = shared.successors as AsyncLocalStorage<Successor>

export function successorOf(descriptor: Descriptor | undefined): Promise<Descriptor> | undefined {
  const successor = descriptor?.kind === 'itx' ? successors.getStore() : undefined
  return successor?.ended.includes(descriptor?.id as string) ? successor.begin?.() : undefined
}

export function apartFrom({ id }: Descriptor, open: Open): RunApart {
  return async (work) => {
    let [opened, closed]: [Promise<Descriptor>?, Promise<unknown>?] = []
    const begin = (): Promise<Descriptor> =>
      (opened ??= new Promise((resolve, reject) => {
        closed = open((descriptor) => {
          resolve(descriptor)
          return running
        })
        closed.catch(reject)
      }))
    const successor: Successor = { ended: [...(successors.getStore()?.ended ?? []), id], begin }
    const running = successors.run(successor, work).finally(() => (successor.begin = undefined))
    await running.finally(() => closed)
  }
}
