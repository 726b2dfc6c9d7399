import { type Fixture, openFixture } from '@prisma-traits/testing/database'
import type { PrismaClient } from '../../../dispatcher/generated/postgresql/client/client.ts'

export type Db = Fixture<PrismaClient>

export const generated: URL = new URL('../../../dispatcher/generated/', import.meta.url)

export async function withDatabase<T>(
  provider: Db['provider'],
  recordStatements: boolean,
  work: (db: Db) => Promise<T>,
): Promise<T> {
  const db: Db = await openFixture(generated, provider, { recordStatements })
  try {
    return await work(db)
  } finally {
    await db.close()
  }
}

export async function seedPosts({ post }: Pick<PrismaClient, 'post'>, count: number): Promise<void> {
  for (let done = 0; done < count; done += 5000) {
    await post.createMany({ data: Array.from({ length: Math.min(5000, count - done) }, () => ({ title: 'seed' })) })
  }
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number
}

export async function timed(work: () => PromiseLike<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** The median milliseconds of each contender. They take turns call by call, so that other load hits all alike. */
export async function race(
  rounds: number,
  contenders: readonly ((round: number) => PromiseLike<unknown>)[],
): Promise<number[]> {
  const entries = contenders.map((run) => ({ run, times: [] as number[] }))
  for (let round = 0; round < rounds; round++) {
    for (const { run, times } of round % 2 === 0 ? entries : entries.toReversed())
      times.push(await timed(() => run(round)))
  }
  // The first fifth warms up.
  return entries.map(({ times }) => median(times.slice(rounds / 5)))
}

export function expectCount(what: string, actual: number, expected: number): void {
  if (actual !== expected) throw new Error(`Expected ${expected} ${what}, and found ${actual}.`)
}
