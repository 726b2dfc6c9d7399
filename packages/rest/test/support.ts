import { softDelete } from '@prisma-traits/soft-delete'
import { describeDatabases } from '@prisma-traits/testing'
import { timestamps } from '@prisma-traits/timestamps'
import { beforeEach } from 'vitest'
import { resource } from '../src/index.ts'

export const DELETED_AT = '2020-01-01T00:00:00.000Z'

export const POSTS = {
  path: '/posts',
  actor: (request) => request.headers.get('x-user') ?? undefined,
  authorize: () => true,
  scope: ({ actor }) => ({ owner: actor }),
  references: { blog: () => ({}) },
  readable: ['id', 'title', 'slug', 'status', 'rank', 'pinned', 'blogId', 'deletedAt', 'deletedReason'],
  writable: ['title', 'slug', 'status', 'rank', 'pinned', 'blogId'],
  filterable: ['id', 'title', 'status', 'rank', 'pinned', 'deletedAt'],
  sortable: ['id', 'title', 'status', 'rank', 'pinned', 'deletedAt'],
  version: 'version',
}

/** Sends requests such as `PATCH /1` as the user ann. A body that is no string goes as JSON. */
export function client(send, base = '') {
  return async (line, body?, headers = {}) => {
    const [method, path] = line.split(' ')
    const isRaw =
      body === undefined || typeof body === 'string' || body instanceof ReadableStream || body instanceof Uint8Array
    const response = await send(
      new Request(new URL(`${base}${path}`, 'http://localhost'), {
        method,
        headers: { 'x-user': 'ann', ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
        body: isRaw ? body : JSON.stringify(body),
        duplex: 'half',
      }),
    )
    const text = await response.text()
    const parsed = text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined
    const ids = Array.isArray(parsed?.data) ? parsed.data.map(({ id }) => id) : undefined
    return { status: response.status, headers: Object.fromEntries(response.headers), text, body: parsed, ids }
  }
}

/** A client of a resource that lets everyone in, and fails the test on an error that would be a 500. */
export function open(model, options) {
  const onError = (error) => Promise.reject(error)
  return client(resource(model, { authorize: () => true, onError, ...options }), options.path)
}

/**
 * A suite whose tests start with these posts: ann has 1 (draft), 2 (review) and 3 (deleted), and bob has 4 (draft) and
 * 5 (deleted). Blog 1 is ann's; 2 and the deleted 3 are bob's.
 */
export function suite(name, declare) {
  describeDatabases(name, new URL('../generated', import.meta.url), (db) => {
    beforeEach(async () => {
      const gone = { deletedAt: DELETED_AT, deletedReason: 'spam' }
      await db.prisma.blog.createMany({
        data: [{ owner: 'ann' }, { owner: 'bob' }, { owner: 'bob', deletedAt: DELETED_AT }],
      })
      await db.prisma.post.createMany({
        data: [
          { owner: 'ann', title: 'one', slug: 'one', blogId: 1 },
          { owner: 'ann', title: 'two', slug: 'two', status: 'review' },
          { owner: 'ann', title: 'three', slug: 'three', ...gone },
          { owner: 'bob', title: 'four', slug: 'four', blogId: 2 },
          { owner: 'bob', title: 'five', slug: 'five', ...gone },
        ],
      })
    })
    const traits = (base = db.prisma) =>
      base.$extends(timestamps({ models: { post: { version: 'version' } } })).$extends(softDelete())
    const idsOf = async (where) =>
      (await db.prisma.post.findMany({ where, orderBy: { id: 'asc' } })).map(({ id }) => id)
    declare({
      db,
      traits,
      posts: (options = {}, prisma = traits()) => open(prisma.post, { ...POSTS, ...options }),
      stored: (id) => db.prisma.post.findUnique({ where: { id } }),
      liveIds: () => idsOf({ deletedAt: null }),
      storedIds: () => idsOf({}),
    })
  })
}
