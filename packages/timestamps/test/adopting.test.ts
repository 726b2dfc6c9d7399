import { expect, onTestFinished, test, vi } from 'vitest'
import { NOW, OLD, one, suite } from './support.ts'

suite('options for an existing app', ({ db, extend, stored }) => {
  test('only leaves the other models alone, whatever their options', async () => {
    const prisma = extend({ only: ['blog'], models: { post: { version: 'version' } } })
    await prisma.blog.update({ ...one, data: { name: 'a', posts: { update: { ...one, data: { title: 'a' } } } } })
    expect([await stored('blog'), await stored('post')]).toMatchObject([
      { updated_at: NOW },
      { updatedAt: OLD, version: 0 },
    ])
    expect(() => extend({ only: ['psot'] })).toThrow('Did you mean post?')
    expect(() => extend({ only: ['post'], models: { post: { touch: ['blog'] } } })).toThrow('only must name blog too')
  })

  test('keepUpdatedBy leaves the last actor where a change has none', async () => {
    const prisma = extend({ keepUpdatedBy: true })
    await prisma.$withContext({ actor: 2 }, () => prisma.post.update({ ...one, data: { title: 'a' } }))
    await prisma.post.updateMany({ data: { title: 'b' } })
    expect(await prisma.post.touch(one)).toMatchObject({ updatedById: 2 })
  })

  test('mutableCreated lets the created columns change in one statement, and the error names it', async () => {
    const args = { data: { createdAt: NOW, createdById: 2 } }
    await expect(extend().post.updateMany(args)).rejects.toMatchObject({
      code: 'IMMUTABLE_FIELD',
      message: expect.stringContaining('mutableCreated: true'),
    })
    const sent = await db.statements(() => extend({ models: { post: { mutableCreated: true } } }).post.updateMany(args))
    expect([sent, await stored('post')]).toMatchObject([
      await db.statements(() => db.prisma.post.updateMany(args)).then((plain) => plain.map(() => expect.any(String))),
      { ...args.data, updatedAt: NOW },
    ])
  })

  test('a model that is named and has nothing to stamp is told of once', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const schema = `${db.prisma._engineConfig.inlineSchema}\n// for warnings`
    extend({ schema, models: { user: false, post: {} } })
    expect(warn).not.toHaveBeenCalled()
    for (const options of [{ only: ['user'] }, { models: { user: { ignoreEqual: true } } }])
      extend({ schema, ...options })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('names User, but finds no column to stamp')]])
  })
})
