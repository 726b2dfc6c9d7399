import { softDelete } from '@prisma-traits/soft-delete'
import { openFixture } from '@prisma-traits/testing/database'
import { timestamps } from '@prisma-traits/timestamps'
import { validate } from '@readme/openapi-parser'
import { afterAll, describe, expect, test } from 'vitest'
import { resource } from '../src/index.ts'
import { client, POSTS } from './support.ts'

const db = await openFixture(new URL('../generated', import.meta.url), 'sqlite')
afterAll(() => db.close())
const prisma = db.prisma.$extends(softDelete())
const posts = (options = {}) => resource(prisma.post, { ...POSTS, ...options })

describe('options', () => {
  test.each([
    [{ authorize: undefined }, 'authorize is required'],
    [{ readable: undefined }, 'readable is required'],
    [{ writable: undefined }, 'writable is required'],
    [{ authorize: true }, 'authorize must be of the type function'],
    [{ bulkHardDelete: 'false' }, 'bulkHardDelete must be of the type boolean'],
    [{ maxBodyBytes: Number.NaN }, 'maxBodyBytes must be of the type positive integer'],
    [{ scoep: () => ({}) }, 'Did you mean scope?'],
    [{ writable: ['titel'] }, 'Did you mean title?'],
    [{ writable: ['comments'] }, 'no column comments'],
    [{ writable: ['deletedAt'] }, 'Post.deletedAt is kept by the server'],
    [{ writable: ['deletedBy'] }, 'Post.deletedBy is kept by the server'],
    [{ writable: ['version'] }, 'Post.version is kept by the server'],
    [{ readable: ['title'] }, 'Post.id is the key'],
    [{ filterable: ['secret'] }, 'Post.secret is given away'],
    [{ defaultSort: ['-secret'] }, 'Post.secret is given away'],
    [{ routes: ['lst'] }, 'Did you mean list?'],
    [{ version: 'title' }, 'needs Int or BigInt'],
    [{ version: 'rank' }, 'a version must not be'],
    [{ version: undefined, requireIfMatch: true }, 'requireIfMatch needs version'],
    [{ pageSize: 5, maxPageSize: 4 }, 'pageSize is above maxPageSize'],
    [{ path: 'posts' }, 'path must look like'],
    [{ path: '/blogs/:id/posts' }, 'path must look like'],
    [{ path: '/teams/:name/blogs/:name/posts' }, 'path has :name twice'],
    [{ references: { comments: () => ({}) } }, 'holds no foreign key for comments'],
  ])('%o is refused at once', (options, message) => {
    expect(() => posts(options)).toThrow(
      expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(message) }),
    )
  })

  test('a column that cannot be compared is refused as a filter or a sort', () => {
    const options = { authorize: () => true, readable: ['id', 'data', 'blob'], writable: [] }
    expect(() => resource(prisma.sample, { ...options, filterable: ['data'] })).toThrow('Sample.data is Json or a list')
    expect(() => resource(prisma.sample, { ...options, sortable: ['blob'] })).toThrow('cannot be sorted by it')
  })

  test('a route that needs soft delete says what is missing', () => {
    const options = { authorize: () => true, readable: ['name'], writable: [], routes: ['restore'] }
    expect(() => resource(prisma.tag, options)).toThrow('restore needs soft delete, and Tag has no marker')
    expect(() => resource(db.prisma.$extends(timestamps()).tag, options)).toThrow('the client has no softDelete()')
  })

  test('a model of a client with no trait is refused', () => {
    for (const model of [db.prisma.post, undefined, {}])
      expect(() => resource(model, POSTS)).toThrow('at least one trait')
  })
})

describe('OpenAPI', () => {
  const columns = (model) => Object.keys(model.fields)
  const whole = (model, options = {}) =>
    resource(model, {
      authorize: () => true,
      readable: columns(model),
      writable: columns(model).filter((name) => name !== 'deletedAt'),
      ...options,
    })

  test.each([
    ['every route', () => posts()],
    ['every option', () => posts({ path: '/teams/:team/posts', bulkCount: true, requireIfMatch: true })],
    ['every column type', () => whole(prisma.sample, { filterable: ['id', 'at', 'blob', 'stage'] })],
    ['a compound key', () => whole(prisma.price)],
    ['a column named as a parameter', () => whole(prisma.tag, { filterable: ['limit'] })],
  ])('the document for %s is valid', async (_, make) => {
    expect(await validate(make().openapi())).toMatchObject({ valid: true, warnings: [] })
  })

  test('a part of the key that path names too gets a parameter of its own', async () => {
    const document = whole(prisma.price, { path: '/goods/:sku/prices', routes: ['read'] }).openapi()
    const { parameters } = document.paths['/goods/{sku}/prices/{key-sku},{batch}'].get
    expect(parameters.map(({ name }) => name)).toEqual(['sku', 'key-sku', 'batch'])
    expect(await validate(document)).toMatchObject({ valid: true, warnings: [] })
  })

  test('two resources of one model join into a valid document', async () => {
    const [one, other] = [
      posts().openapi({ title: 'Blog', version: '2' }),
      posts({ path: '/admin' }).openapi({ name: 'AnyPost' }),
    ]
    Object.assign(one.paths, other.paths)
    Object.assign(one.components.schemas, other.components.schemas)
    expect([one.info, (await validate(one)).valid]).toEqual([{ title: 'Blog', version: '2' }, true])
  })

  test('the document has the routes that are served and no others', () => {
    const routesOf = (served) =>
      Object.entries(served.openapi().paths).map(([path, item]) => `${path} ${Object.keys(item)}`)
    expect(routesOf(posts())).toEqual([
      '/posts get,post,delete',
      '/posts/{id} get,put,post,patch,delete',
      '/posts/restore patch',
      '/posts/{id}/restore patch',
      '/posts/deleted get',
      '/posts/deleted/{id} get',
      '/posts/with-deleted get',
      '/posts/with-deleted/{id} get',
    ])
    expect(routesOf(whole(prisma.price, { routes: ['read'] }))).toEqual(['/{sku},{batch} get'])
  })

  test('the schemas have the listed columns and no others', () => {
    const document = posts().openapi()
    const { Post, PostCreate, PostPatch } = document.components.schemas
    expect([Object.keys(Post.properties), Object.keys(PostCreate.properties)]).toEqual([POSTS.readable, POSTS.writable])
    expect([PostCreate.required, PostPatch.required, Post.properties.rank.type]).toEqual([
      ['title'],
      [],
      ['integer', 'null'],
    ])
    expect(JSON.stringify(document)).not.toContain('secret')
  })

  test('a list takes every parameter that the document names', async () => {
    const served = posts()
    const { parameters } = served.openapi().paths['/posts'].get
    const example = ({ items, type, format, enum: names }) =>
      items ? example(items) : (names?.[0] ?? (format ? '2030-01-01T00:00:00Z' : type === 'boolean' || 1))
    const query = new URLSearchParams(
      parameters.filter(({ name }) => name !== 'cursor').map(({ name, schema }) => [name, example(schema)]),
    )
    expect([...query.keys()]).toEqual(
      expect.arrayContaining(['sort', 'limit', 'status', 'rank[gte]', 'deletedAt[null]']),
    )
    expect((await client(served)(`GET /posts?${query}`)).status).toBe(200)
  })
})
