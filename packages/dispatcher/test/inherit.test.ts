import { softDelete } from '@prisma-traits/soft-delete'
import { expect, test } from 'vitest'
import { dispatcher, inherit } from '../src/index.ts'
import { recorder, suite } from './support/suite.ts'

suite('inherit', (db) => {
  const inheriting = () =>
    db.prisma.$extends(softDelete()).$extends(
      dispatcher({
        models: {
          project: (on) => [inherit(on, { field: 'rate', from: 'parent', flag: 'inheritRate' })],
          task: (on) => [inherit(on, { field: 'price', from: 'project', parentField: 'rate', flag: 'inheritRate' })],
        },
      }),
    )
  const prices = async () => (await db.prisma.task.findMany({ orderBy: { id: 'asc' } })).map(({ price }) => price)
  const where = { id: 1 }

  test("a new row takes its parent's value, unless its flag is off or it has no parent", async () => {
    const prisma = inheriting()
    await prisma.project.create({
      data: { rate: 10, tasks: { create: [{}, { price: 1 }, { price: 2, inheritRate: false }] } },
    })
    await prisma.task.create({ data: { price: 3 } })
    expect(await prices()).toEqual([10, 10, 2, 3])
  })

  test('a change goes down every level, stops at a flag that is off, and fires handlers', async () => {
    const prisma = inheriting()
    const own = { rate: 5, inheritRate: false, tasks: { create: {} } }
    await prisma.project.create({
      data: { rate: 10, children: { create: [{ children: { create: { tasks: { create: {} } } } }, own] } },
    })
    const heard = recorder()
    prisma.$listen({ models: { task: (on) => [on.changed('price', heard.hear)] } })
    await prisma.project.update({ where, data: { rate: { increment: 1 } } })
    expect(await prices()).toEqual([11, 5])
    expect(heard.lines()).toEqual(['task 1 updated'])
    await prisma.project.update({ where, data: { rate: null } })
    expect(await prices()).toEqual([null, 5])
  })

  test('a row follows when its flag is set or its parent is another, and keeps its own value otherwise', async () => {
    await db.prisma.project.createMany({ data: [{ rate: 10 }, { rate: 20 }] })
    await db.prisma.task.create({ data: { projectId: 1, price: 1, inheritRate: false } })
    const { task } = inheriting()
    expect(await task.update({ where, data: { inheritRate: true } })).toMatchObject({ price: 10 })
    expect(await task.update({ where, data: { project: { connect: { id: 2 } } } })).toMatchObject({ price: 20 })
    expect(await task.update({ where, data: { price: 3 } })).toMatchObject({ price: 20 })
    expect(await task.update({ where, data: { price: 3, inheritRate: false } })).toMatchObject({ price: 3 })
  })

  test('a parent and its children can come in one createMany', async () => {
    await inheriting().project.createMany({
      data: [
        { id: 1, rate: 10 },
        { id: 2, parentId: 1 },
        { id: 3, parentId: 2 },
      ],
    })
    expect(await db.prisma.project.count({ where: { rate: 10 } })).toBe(3)
  })

  test.skipIf(db.provider === 'sqlite')('a parent is found by a key in another case', async () => {
    if (db.provider === 'postgresql') {
      await db.execute(`CREATE EXTENSION IF NOT EXISTS citext; ALTER TABLE "Shop" ALTER "regionCode" TYPE citext;
        ALTER TABLE "Region" ALTER code TYPE citext`)
    }
    await db.prisma.region.create({ data: { code: 'EU', tax: 20 } })
    const prisma = db.prisma.$extends(
      dispatcher({ models: { shop: (on) => [inherit(on, { field: 'tax', from: 'region', flag: 'inheritTax' })] } }),
    )
    expect(await prisma.shop.create({ data: { regionCode: 'eu' } })).toMatchObject({ tax: 20 })
  })

  test('a restored row has the value that its parent has now', async () => {
    const prisma = inheriting()
    await prisma.project.create({ data: { rate: 10, tasks: { create: {} } } })
    await prisma.task.delete({ where })
    await prisma.project.update({ where, data: { rate: 20 } })
    expect(await prisma.task.restore({ where })).toMatchObject({ price: 20 })
  })

  test('rows that are each the parent of the other come to rest', async () => {
    await db.prisma.project.create({ data: { children: { create: {} } } })
    await db.prisma.project.update({ where, data: { parentId: 2, inheritRate: false } })
    await inheriting().project.update({ where, data: { rate: 7 } })
    await inheriting().project.update({ where, data: { inheritRate: true } })
    expect(await db.prisma.project.count({ where: { rate: 7 } })).toBe(2)
  })

  test('rows created while their parent changes end with its last value', async () => {
    const prisma = inheriting()
    await prisma.project.create({ data: { rate: 0 } })
    const writes = Array.from({ length: 6 }, () => [
      prisma.task.create({ data: { projectId: 1 } }),
      prisma.project.update({ where, data: { rate: { increment: 1 } } }),
    ])
    await Promise.all(writes.flat())
    expect(await prices()).toEqual([6, 6, 6, 6, 6, 6])
  })
})
