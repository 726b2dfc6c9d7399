import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.ts'
import { probe } from './support/probe.ts'

const namesByContext = probe({
  prepare: ({ data }, { context }) => ({ ...data, name: `${data.name}:${context.actor}:${context.reason}` }),
})

onEachDatabase('$withContext', (db) => {
  const create = (prisma, name) => prisma.tag.create({ data: { name } })

  test('holds for a lazy promise that the function returns, and ends with it', async () => {
    const prisma = db.prisma.$extends(namesByContext)
    const lazy = prisma.$withContext({ actor: 1 }, () => create(prisma, 'a'))
    expect(await prisma.tag.count()).toBe(0)
    const names = await lazy.then(async (first) => [first.name, (await create(prisma, 'b')).name])
    expect(names).toEqual(['a:1:undefined', 'b:undefined:undefined'])
  })

  test('holds for each item of a batch', async () => {
    const prisma = db.prisma.$extends(namesByContext)
    const tags = await prisma.$transaction(
      [1, 2].map((actor) => prisma.$withContext({ actor }, () => create(prisma, 'a'))),
    )
    expect(tags.map(({ name }) => name)).toEqual(['a:1:undefined', 'a:2:undefined'])
  })

  test('lays an inner context over the outer one, on tx too', async () => {
    const prisma = db.prisma.$extends(namesByContext)
    const tag = await prisma.$withContext({ actor: 1, reason: 'outer' }, () =>
      prisma.$transaction((tx) => tx.$withContext({ reason: 'inner' }, () => create(tx, 'a'))),
    )
    expect(tag.name).toBe('a:1:inner')
  })

  test('keeps concurrent requests apart', async () => {
    const prisma = db.prisma.$extends(namesByContext)
    const actors = Array.from({ length: 20 }, (_, index) => index)
    const tags = await Promise.all(
      actors.map((actor) =>
        prisma.$withContext({ actor }, () => setTimeout(20 - actor).then(() => create(prisma, actor))),
      ),
    )
    expect(tags.map(({ name }) => name)).toEqual(actors.map((actor) => `${actor}:${actor}:undefined`))
  })

  test('refuses a promise in place of the function', () => {
    const prisma = db.prisma.$extends(namesByContext)
    expect(() => prisma.$withContext({}, create(prisma, 'a'))).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
    )
  })
})
