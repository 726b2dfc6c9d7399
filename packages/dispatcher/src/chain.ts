import { AsyncLocalStorage } from 'node:async_hooks'
import { TraitError } from '@prisma-traits/core'

/** The handlers that led to the code that is running, outermost first. */
export interface Chain {
  readonly names: readonly string[]
  /** Shared by everything that one write set off. */
  readonly root: { hasOverflowed: boolean }
}

const running = new AsyncLocalStorage<Chain>()

export function currentChain(): Chain | undefined {
  return running.getStore()
}

export function chainOf(names: readonly string[]): Chain {
  return { names, root: { hasOverflowed: false } }
}

/** Runs a handler as the next link of `chain`. */
export async function runInChain(
  chain: Chain | undefined,
  name: string,
  maxDepth: number,
  run: () => unknown,
): Promise<void> {
  const { names: earlier, root } = chain ?? chainOf([])
  const names = [...earlier, name]
  // Errors of commit handlers do not travel up, so a loop that branches would otherwise try each of its 2^depth paths.
  if (names.length > maxDepth || (root.hasOverflowed && earlier.includes(name))) {
    root.hasOverflowed = true
    throw new TraitError(
      'HANDLER_DEPTH_EXCEEDED',
      `Handlers triggered each other more than ${maxDepth} deep: ${names.join(' > ')}. ` +
        'Narrow a matcher, write through quietly(), or raise maxDepth.',
      { meta: { chain: names, maxDepth } },
    )
  }
  // Awaited inside, so that a lazy Prisma promise starts within the chain.
  await running.run({ names, root }, async () => await run())
}
