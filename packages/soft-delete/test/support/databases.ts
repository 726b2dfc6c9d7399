import { describeDatabases } from '@prisma-traits/testing'
import { softDelete } from '../../src/index.ts'

export const NOW = new Date('2030-01-01T00:00:00Z')
export const LONG = { timeout: 50_000, maxWait: 50_000 }
export const range = (length) => Array.from({ length }, (_, index) => index + 1)
export const ids = (rows) => rows.map(({ id }) => id).sort((a, b) => a - b)

/** Declares a suite with `client(options)`, whose clock is frozen, and `blog()`, which stores two users' rows. */
export function onEachDatabase(name, declare) {
  describeDatabases(name, new URL('../../generated', import.meta.url), (db) => {
    const client = (options = {}, base = db.prisma) => base.$extends(softDelete({ now: () => NOW, ...options }))
    async function blog() {
      const { user, profile, post, comment, like } = db.prisma
      await user.createMany({ data: [{ email: 'ann' }, { email: 'bob' }] })
      await profile.create({ data: { userId: 1 } })
      await post.createMany({ data: [{ authorId: 1 }, { authorId: 1 }, { authorId: 2 }] })
      await comment.createMany({
        data: [{ postId: 1 }, { postId: 1, userId: 2 }, { postId: 2 }, { postId: 3, userId: 1 }],
      })
      await like.createMany({
        data: [
          { userId: 2, postId: 1 },
          { userId: 2, postId: 3 },
        ],
      })
    }
    const stored = () =>
      Promise.all(
        ['user', 'profile', 'post', 'comment'].map((key) => db.prisma[key].findMany({ orderBy: { id: 'asc' } })),
      )
    declare({ db, client, blog, stored })
  })
}
