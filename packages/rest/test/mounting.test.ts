import { once } from 'node:events'
import { Agent, request } from 'node:http'
import express from 'express'
import { Hono } from 'hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { resource, toExpress } from '../src/index.ts'
import { client, POSTS, suite } from './support.ts'

async function listen(app) {
  const server = app.listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}/api/posts`
}

const inExpress = async (app) => client(fetch, await listen(app))

const MOUNTS = {
  'a Hono route': [
    (posts) => client(new Hono().all('/api/posts/*', (c) => posts(c.req.raw)).fetch, '/api/posts'),
    '/api/posts',
  ],
  "Hono's mount": [(posts) => client(new Hono().mount('/api/posts', posts).fetch, '/api/posts'), undefined],
  Express: [(posts) => inExpress(express().use('/api/posts', toExpress(posts))), '/api/posts'],
  'Express with no path': [(posts) => inExpress(express().use('/api/posts', toExpress(posts))), undefined],
  'Express after express.json()': [
    (posts) => inExpress(express().use(express.json()).use('/api/posts', toExpress(posts))),
    '/api/posts',
  ],
  'a handler that is called as Next.js calls it': [
    (posts) => client((incoming) => posts(incoming, { params: Promise.resolve({}) }), '/api/posts'),
    '/api/posts',
  ],
}

suite('mounting', ({ traits, stored }) => {
  const make = (options = {}) => resource(traits().post, { ...POSTS, path: '/api/posts', ...options })

  test.each(Object.keys(MOUNTS))('a row goes through its life in %s', async (name) => {
    const [mount, path] = MOUNTS[name]
    const api = await mount(make({ path, maxBodyBytes: 100 }))
    const created = await api('POST ', { title: 'né' })
    expect([created.status, created.body.title, created.headers.location]).toEqual([201, 'né', path && '/api/posts/6'])
    expect((await api('GET ?status=draft&sort=-id')).ids).toEqual([6, 1])
    expect((await api('PATCH /6/', { rank: 1 }, { 'if-match': created.headers.etag })).headers.etag).toBe('"2"')
    expect((await api('PATCH /6', { title: 'x'.repeat(200) })).status).toBe(413)
    expect(await api('HEAD /6')).toMatchObject({ status: 200, text: '' })
    expect((await api('DELETE /6')).status).toBe(204)
    expect(await api('GET /6')).toMatchObject({ status: 410, headers: { 'content-type': 'application/problem+json' } })
    expect((await api('PATCH /6/restore')).status).toBe(200)
    expect(await stored(6)).toMatchObject({ deletedAt: null, rank: 1, createdBy: 'ann' })
  })

  describe('in Express', () => {
    const raw = (url, options, chunks = []) =>
      new Promise((resolve, reject) => {
        const headers = { 'x-user': 'ann', 'content-type': 'application/json', ...options.headers }
        const outgoing = request(url, { ...options, headers }, (response) =>
          response.resume().on('end', () => resolve(response)),
        )
        outgoing.on('error', reject)
        for (const chunk of chunks) outgoing.write(chunk)
        outgoing.end()
      })

    test('middleware can set the actor through the context', async () => {
      const prisma = traits()
      const signIn = (_request, _response, next) => prisma.$withContext({ actor: 'bob' }, next)
      const api = await inExpress(
        express()
          .use(signIn)
          .use('/api/posts', toExpress(make({ actor: undefined }))),
      )
      await api('POST /', { title: 'x' })
      expect(await stored(6)).toMatchObject({ owner: 'bob', createdBy: 'bob' })
    })

    test('a chunked body over the limit gets its 413, and the connection serves the next request', async () => {
      const sockets = new Set()
      const note = (incoming, _response, next) => sockets.add(incoming.socket) && next()
      const url = await listen(
        express()
          .use(note)
          .use('/api/posts', toExpress(make({ maxBodyBytes: 100 }))),
      )
      const agent = new Agent({ keepAlive: true, maxSockets: 1 })
      onTestFinished(() => agent.destroy())
      expect((await raw(url, { method: 'POST', agent }, Array(40).fill(' '.repeat(65536)))).statusCode).toBe(413)
      expect([(await raw(url, { agent })).statusCode, sockets.size]).toEqual([200, 1])
    })

    test('the Host header cannot change the path', async () => {
      const url = await listen(express().use('/api/posts', toExpress(make())))
      expect((await raw(`${url}/3`, { headers: { host: 'localhost/api/posts/1?' } })).statusCode).toBe(410)
    })

    test("the cookies of a Response join the middleware's", async () => {
      const authorize = () =>
        new Response(null, {
          status: 401,
          headers: [
            ['set-cookie', 'b=2'],
            ['set-cookie', 'c=3'],
          ],
        })
      const before = (_request, response, next) => response.setHeader('set-cookie', 'a=1') && next()
      const url = await listen(
        express()
          .use(before)
          .use('/api/posts', toExpress(make({ authorize }))),
      )
      expect((await raw(url, {})).headers['set-cookie']).toEqual(['a=1', 'b=2', 'c=3'])
    })
  })
})
