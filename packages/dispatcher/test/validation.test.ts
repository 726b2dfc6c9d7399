import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { dispatcher, type FieldIssue } from '../src/index.ts'
import { fail, suite } from './support/suite.ts'

async function failingFields(write: PromiseLike<unknown>): Promise<(string | undefined)[]> {
  const error = await write.then(
    () => fail('was written'),
    (thrown) => thrown,
  )
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED' })
  return error.meta.issues.map(({ field }: FieldIssue) => field)
}

suite('cleaning and validation', (db) => {
  test('cleaners of Zod, Valibot and plain functions change what is stored', async () => {
    const cleaners = {
      title: z.string().trim(),
      slug: v.nullable(v.pipe(v.string(), v.toLowerCase())),
      views: async (views: number) => Math.min(views, 10),
    }
    const prisma = db.prisma.$extends(dispatcher({ models: { post: (on) => [on.clean(cleaners)] } }))
    await prisma.user.create({
      data: { email: 'a', posts: { createMany: { data: [{ title: ' a ', slug: 'A', views: 8 }] } } },
    })
    expect(await db.prisma.post.findFirst()).toMatchObject({ title: 'a', slug: 'a', views: 8 })
    await prisma.post.updateMany({ data: { title: { set: ' b ' }, views: { increment: 5 } } })
    expect(await db.prisma.post.findFirst()).toMatchObject({ title: 'b', views: 10 })
  })

  test('a cleaner runs once, and only for a field that is written', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.clean({ title: (title) => `${title}!` }),
            on.saved(({ data }) => (data.views = 3), { phase: 'before' }),
          ],
        },
      }),
    )
    await prisma.post.create({ data: { title: 'a' } })
    expect(await prisma.post.update({ where: { id: 1 }, data: { slug: 'a' } })).toMatchObject({ title: 'a!' })
  })

  test('before handlers see cleaned values, and what they set is cleaned and validated', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.validate(z.object({ slug: z.literal('[a]') })),
            on.created(({ data }) => (data.slug = `[${data.title}]`), { phase: 'before' }),
            on.clean({ title: z.string().trim(), slug: z.string().toLowerCase() }),
          ],
        },
      }),
    )
    expect(await prisma.post.create({ data: { title: ' A ' } })).toMatchObject({ title: 'A', slug: '[a]' })
  })

  test('one error reports every failing field of every cleaner and validator', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.clean({ title: z.string().min(2, 'is too short') }),
            on.created(() => fail('tripped over the title'), { phase: 'before' }),
            on.validate(z.object({ title: z.string().min(5), views: z.number().min(1) })),
            on.validate(v.object({ slug: v.string() })),
            on.validate((row) => ({ cover: row.cover === null && 'is missing', stage: false })),
          ],
        },
      }),
    )
    const write = prisma.post.create({ data: { title: 'a' } })
    expect(await failingFields(write)).toEqual(['title', 'views', 'slug', 'cover'])
    await expect(write).rejects.toMatchObject({
      model: 'Post',
      field: 'title',
      message: expect.stringMatching(/Post\.title: is too short.*Post\.cover: is missing/s),
    })
    expect(await db.prisma.post.count()).toBe(0)
  })

  test('a validator sees the whole row of a partial update, and one bad row stops a bulk write', async () => {
    await db.prisma.post.createMany({ data: [{ title: 'a', slug: 'a' }, { title: 'b' }] })
    const schema = z
      .object({ stage: z.string(), slug: z.string().nullable() })
      .refine(async ({ stage, slug }) => stage === 'DRAFT' || slug !== null)
    const prisma = db.prisma.$extends(dispatcher({ models: { post: (on) => [on.validate(schema)] } }))
    expect(await failingFields(prisma.post.updateMany({ data: { stage: 'REVIEW' } }))).toEqual([undefined])
    expect(await db.prisma.post.count({ where: { stage: 'REVIEW' } })).toBe(0)
    await expect(prisma.post.update({ where: { id: 1 }, data: { stage: 'REVIEW' } })).resolves.toMatchObject({
      stage: 'REVIEW',
    })
  })

  test('a validator can ask the database', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [
            on.validate(async ({ title }, { tx }) => ({
              title: (await tx.post.count({ where: { title } })) > 0 && 'is taken',
            })),
          ],
        },
      }),
    )
    await prisma.post.create({ data: { title: 'a' } })
    expect(await failingFields(prisma.post.create({ data: { title: 'a' } }))).toEqual(['title'])
  })

  test('quietly() still validates, unless told not to', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({ models: { post: (on) => [on.clean({ title: z.string().min(2) })] } }),
    )
    expect(await failingFields(prisma.post.quietly().create({ data: { title: 'a' } }))).toEqual(['title'])
    await expect(prisma.post.quietly({ validate: false }).create({ data: { title: 'a' } })).resolves.toMatchObject({
      title: 'a',
    })
  })

  test('a cleaner or validator that answers wrongly is refused, not taken for a pass', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          post: (on) => [on.clean({ title: (() => {}) as never })],
          user: (on) => [on.validate((() => false) as never)],
        },
      }),
    )
    await expect(prisma.post.create({ data: { title: 'a' } })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      field: 'title',
    })
    await expect(prisma.user.create({ data: { email: 'a' } })).rejects.toMatchObject({ code: 'INVALID_OPTION' })
  })
})
