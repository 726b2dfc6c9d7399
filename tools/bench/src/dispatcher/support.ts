import { type Fixture, openFixture } from '@prisma-traits/testing/database'
import type { PrismaClient } from '../../../../packages/dispatcher/generated/postgresql/client/client.ts'

export type Db = Fixture<PrismaClient>

export const generated: URL = new URL('../../../../packages/dispatcher/generated/', import.meta.url)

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
