import type { RunApart } from '../contract/call.ts'

export interface Callback {
  readonly when: 'commit' | 'rollback'
  readonly run: (apart: RunApart) => unknown
}

/** Runs callbacks whose outcome is settled already, so that one that fails can only be reported. */
export async function runCallbacks(
  callbacks: readonly Callback[],
  when: Callback['when'],
  apart: RunApart = (work) => work(),
): Promise<void> {
  for (const callback of when === 'commit' ? callbacks : callbacks.toReversed()) {
    try {
      if (callback.when === when) await callback.run(apart)
    } catch (error) {
      console.error(`prisma-traits: a callback failed after ${when}.`, error)
    }
  }
}
