/** A table: rows by name, with their cells by heading. */
export type Figures = Record<string, Record<string, string | number>>

export const rounded = (value: number): number => Number(value.toFixed(2))

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2
}

export async function timed(work: () => PromiseLike<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

function ordersOf<T>(items: readonly T[]): T[][] {
  if (items.length < 2) return [[...items]]
  return items.flatMap((first, index) => ordersOf(items.toSpliced(index, 1)).map((rest) => [first, ...rest]))
}

/**
 * The median milliseconds of each contender. They take turns call by call, so that other load hits all alike, and in
 * every order, since a call pays for the garbage of the one before. `between` runs after each call and is not timed.
 */
export async function race(
  rounds: number,
  contenders: readonly ((round: number) => PromiseLike<unknown>)[],
  between?: () => PromiseLike<unknown>,
): Promise<number[]> {
  const entries = contenders.map((run) => ({ run, times: [] as number[] }))
  const orders = ordersOf(entries)
  for (let round = 0; round < rounds; round++) {
    for (const { run, times } of orders[round % orders.length] ?? []) {
      times.push(await timed(() => run(round)))
      await between?.()
    }
  }
  // The first fifth warms up.
  return entries.map(({ times }) => median(times.slice(rounds / 5)))
}

export function expectCount(what: string, actual: number, expected: number): void {
  if (actual !== expected) throw new Error(`Expected ${expected} ${what}, and found ${actual}.`)
}

/** Megabytes of JavaScript heap in use after a collection. */
export function heapInUse(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc to measure memory.')
  globalThis.gc()
  return process.memoryUsage().heapUsed / 2 ** 20
}
