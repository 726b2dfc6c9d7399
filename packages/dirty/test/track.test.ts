import { timestamps } from '@prisma-traits/timestamps'
import { expect, test } from 'vitest'
import { Unknown } from '../src/index.ts'
import { DUE, suite, where } from './support.ts'

suite('tracking', ({ db, extend, load, stored }) => {
  test('a row knows its changes and its initial values', async () => {
    const post = await load()
    expect([post.$isDirty(), post.$isNew, post.$changes]).toEqual([false, false, {}])
    post.title = 'b'
    expect(post.$change({ body: 'c', views: undefined })).toBe(post)
    expect(post.$changes).toEqual({ title: { from: 'a', to: 'b' }, body: { from: null, to: 'c' } })
    expect([post.$isDirty(), post.$isDirty('views'), post.$isDirty('views', 'title')]).toEqual([true, false, true])
    expect(post.$initial).toEqual(await stored())
  })

  test('a row says whether its save would move the stamps', async () => {
    const prisma = extend().$extends(timestamps({ models: { post: { ignore: ['views'] } } }))
    for (const [change, moves] of [
      [{}, false],
      [{ views: 1 }, false],
      [{ views: 2, title: 'b' }, true],
    ]) {
      const post = (await load(prisma)).$change(change)
      expect(post.$isSignificant()).toBe(moves)
      await post.$save()
      expect((await stored()).updatedAt > DUE).toBe(moves)
    }
    expect([
      (await load()).$change({ views: 9 }).$isSignificant(),
      prisma.post.track({}, { isNew: true }).$isSignificant(),
    ]).toEqual([true, true])
  })

  test('a value that is put back is no change', async () => {
    expect((await load()).$change({ title: 'b' }).$change({ title: 'a' }).$isDirty()).toBe(false)
  })

  test('a tracked row serialises, spreads and compares as the plain row', async () => {
    const row = await db.prisma.post.findUnique({ where, omit: { big: true }, include: { author: true } })
    const post = extend().post.track(row)
    expect(JSON.stringify(post)).toBe(JSON.stringify(row))
    expect({ ...post }).toStrictEqual(row)
    expect(post).toStrictEqual(row)
  })

  test('the row that was given is left alone', async () => {
    const row = await stored()
    extend().post.track(row).$change({ title: 'b' }).meta.b.push(3)
    expect(row).toEqual(await stored())
  })

  test('equal values of every type are no change', async () => {
    const post = await load()
    const equal = { price: new db.Prisma.Decimal('2.50'), big: 7, blob: Buffer.from([1, 2]), meta: { b: [2], a: 1 } }
    expect(post.$change({ ...equal, dueAt: new Date(DUE) }).$changes).toEqual({})
    expect(post.$change({ price: '2.500', dueAt: DUE.toISOString() }).$changes).toEqual({})
  })

  test('edits in place are seen and saved, also after a save', async () => {
    const post = await load()
    const { meta } = post
    meta.b.push(3)
    post.dueAt.setUTCFullYear(2026)
    post.blob[0] = 9
    expect(Object.keys(post.$changes)).toEqual(['blob', 'meta', 'dueAt'])
    await post.$save()
    meta.a = 2
    await post.$save()
    expect(await stored()).toMatchObject({
      meta: { a: 2, b: [2, 3] },
      dueAt: new Date('2026-03-04'),
      blob: Uint8Array.of(9, 2),
    })
  })

  test.runIf(db.provider === 'postgresql')('a list is compared by its items and their order', async () => {
    const post = await (await load()).$change({ tags: ['a', 'b'] }).$save()
    expect(post.$change({ tags: ['a', 'b'] }).$isDirty()).toBe(false)
    post.tags.reverse()
    await post.$save()
    expect((await stored()).tags).toEqual(['b', 'a'])
  })

  test('what the members return cannot change the baseline', async () => {
    const post = await load()
    post.$initial.meta.a = 5
    post.$change({ meta: { a: 2 } }).$changes.meta.from.a = 5
    expect(post.$revert().meta).toEqual({ a: 1, b: [2] })
  })

  test('a list gives tracked rows, and null stays null', async () => {
    const { post } = extend()
    await post.create({ data: {} })
    const posts = post.track(await post.findMany())
    posts[1].title = 'b'
    expect(posts.map((row) => row.$isDirty())).toEqual([false, true])
    expect(post.track(null)).toBeNull()
  })

  test('a column outside a partial selection was Unknown, so null is a change', async () => {
    const post = await load(extend(), { select: { id: true, title: true } })
    expect(post.$change({ body: null }).$changes).toEqual({ body: { from: Unknown, to: null } })
    expect(post.$revert()).toStrictEqual({ id: 1, title: 'a' })
  })

  test('the old values of a new row are Unknown', () => {
    const post = extend().post.track({ title: 'b', body: null }, { isNew: true })
    expect([post.$isNew, post.$initial.views]).toEqual([true, Unknown])
    expect(post.$changes).toEqual({ title: { from: Unknown, to: 'b' }, body: { from: Unknown, to: null } })
    expect(extend().post.track({}, { isNew: true }).$isDirty()).toBe(true)
  })

  test('$revert takes back the named columns, or all', async () => {
    const post = (await load()).$change({ title: 'b', views: 3 }).$markDirty('body')
    expect(Object.keys(post.$revert('title').$changes)).toEqual(['body', 'views'])
    expect(post.$revert().$isDirty()).toBe(false)
    expect(post).toEqual(await stored())
  })

  test('$markDirty has an unchanged column written', async () => {
    const post = await load()
    await db.prisma.post.update({ where, data: { title: 'theirs' } })
    await post.$markDirty('title').$save()
    expect([(await stored()).title, post.$isDirty()]).toEqual(['a', false])
  })

  test('$markClean keeps a value and has it not written', async () => {
    const post = (await load()).$change({ title: 'b', views: 3 }).$markClean('title')
    expect([post.title, post.$initial.title]).toEqual(['b', 'b'])
    await post.$save()
    expect(await stored()).toMatchObject({ title: 'a', views: 3 })
    expect(post.$markDirty().$markClean().$isDirty()).toBe(false)
  })

  test('$refresh reads the same columns again and discards changes', async () => {
    const post = await load(extend(), { select: { id: true, title: true, views: true } })
    await db.prisma.post.update({ where, data: { views: 4 } })
    expect(await post.$change({ title: 'b' }).$refresh()).toStrictEqual({ id: 1, title: 'a', views: 4 })
    expect(post.$isDirty()).toBe(false)
  })

  test('tracking a tracked row keeps its changes', async () => {
    expect(
      extend()
        .post.track((await load()).$change({ title: 'b' }))
        .$isDirty('title'),
    ).toBe(true)
  })

  test('a wrong name is refused, and nothing is assigned', async () => {
    const post = await load()
    expect(() => post.$change({ views: 3, titel: 'b' })).toThrow('Did you mean title?')
    expect(() => post.$isDirty('titel')).toThrow('Did you mean title?')
    expect(() => extend().post.track({ author: {} }, { isNew: true })).toThrow('does not take author')
    expect(post.views).toBe(0)
  })

  test('other misuse is refused with the fix', async () => {
    const { post } = extend()
    expect(() => post.track(post.findFirst())).toThrow('await it first')
    expect(() => post.track({ id: 1 }).$markDirty('title')).toThrow('Select it')
    expect(post.track({ id: 1 }).$save).toThrow('on the row itself')
  })

  test.each([
    [{ verison: 'version' }, 'Did you mean version?'],
    [{ version: 'title' }, 'needs Int or BigInt'],
    [{ version: 'big' }, 'must be required'],
    [{ priorities: 'title' }, 'needs Json'],
    [{ priorities: { field: 'priorities', protect: ['titel'] } }, 'Did you mean title?'],
    [{ priorities: { field: 'priorities', protect: ['priorities'] } }, 'Take it out'],
    [{ priorities: { field: 'priorities', default: -1 } }, '0 or more'],
  ])('the options %j are refused at $extends', (options, text) => {
    expect(() => extend(options)).toThrow(text)
  })
})
