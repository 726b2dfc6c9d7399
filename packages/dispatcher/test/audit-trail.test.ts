import { readFileSync } from 'node:fs'
import { softDelete } from '@prisma-traits/soft-delete'
import { expect, test } from 'vitest'
import { auditTrail, dispatcher } from '../src/index.ts'
import { fail, suite } from './support/suite.ts'

suite('auditTrail', (db) => {
  const audited = () =>
    db.prisma.$extends(softDelete()).$extends(
      dispatcher({
        all: (on) => [auditTrail(on, { into: 'auditLog', redact: ['password'], ignore: ['views', 'touched'] })],
      }),
    )
  const trail = () => db.prisma.auditLog.findMany({ orderBy: { id: 'asc' }, omit: { id: true } })

  test('notes who changed what, from and to, and redacts', async () => {
    const prisma = audited()
    await prisma.user.create({ data: { email: 'a' } })
    await prisma.$withContext({ actor: { id: 7, token: 'secret' }, reason: 'asked' }, () =>
      prisma.user.updateMany({ data: { email: 'b', password: 'secret' } }),
    )
    await prisma.user.deleteMany()
    const entry = { format: 1, model: 'user', rowId: '1', actor: null, reason: null }
    expect(await trail()).toEqual([
      { ...entry, action: 'created', changes: { id: { from: null, to: 1 }, email: { from: null, to: 'a' } } },
      {
        ...entry,
        action: 'updated',
        actor: '7',
        reason: 'asked',
        changes: { email: { from: 'a', to: 'b' }, password: { from: '[redacted]', to: '[redacted]' } },
      },
      {
        ...entry,
        action: 'deleted',
        changes: {
          id: { from: 1, to: null },
          email: { from: 'b', to: null },
          password: { from: '[redacted]', to: null },
        },
      },
    ])
  })

  test('notes soft deletes and restores, and skips an update with nothing to note', async () => {
    await db.prisma.post.create({ data: { title: 'a' } })
    const prisma = audited()
    await prisma.post.updateMany({ data: { title: 'a', views: 1 } })
    await prisma.post.deleteMany()
    await prisma.post.restore({ where: { id: 1 } })
    expect((await trail()).map(({ action }) => action)).toEqual(['softDeleted', 'restored'])
  })

  test('keeps compound keys and the values that Json lacks', async () => {
    const prisma = audited()
    await prisma.membership.create({ data: { team: 'a', member: 1, role: 'x' } })
    await prisma.sample.create({ data: { at: new Date(0), big: 2n ** 60n, amount: '1.5', bytes: Uint8Array.of(1) } })
    expect(await trail()).toMatchObject([
      { rowId: '["a",1]' },
      {
        changes: {
          at: { to: '1970-01-01T00:00:00.000Z' },
          big: { to: '1152921504606846976' },
          amount: { to: '1.5' },
          bytes: { to: 'AQ==' },
        },
      },
    ])
  })

  test('is rolled back with the write, and does not note writes to itself', async () => {
    const prisma = audited()
    await expect(
      prisma.$transaction((tx) => tx.user.create({ data: { email: 'a' } }).then(() => fail())),
    ).rejects.toThrow('refused')
    await prisma.auditLog.create({ data: { format: 1, model: 'own', rowId: '', action: '', changes: {} } })
    expect(await trail()).toMatchObject([{ model: 'own' }])
  })

  test('refuses a trail whose format column cannot hold the version', () => {
    const text = readFileSync(new URL(`../generated/${db.provider}/schema.prisma`, import.meta.url), 'utf8')
    const schema = text.replace(/format +Int/, 'format String')
    expect(() =>
      db.prisma.$extends(dispatcher({ schema, all: (on) => [auditTrail(on, { into: 'auditLog' })] })),
    ).toThrow('AuditLog.format is String, but auditTrail() needs Int.')
  })

  test('writes a bulk change in bulk', async () => {
    await db.prisma.post.createMany({ data: Array.from({ length: 100 }, () => ({ title: 'a' })) })
    const sent = await db.statements(() => audited().post.updateMany({ data: { title: 'b' } }))
    expect([await db.prisma.auditLog.count(), sent.filter((sql) => sql.startsWith('INSERT')).length]).toEqual([100, 1])
  })

  test('data fits the entry to a model of your own', async () => {
    const prisma = db.prisma.$extends(
      dispatcher({
        models: {
          user: (on) => [
            auditTrail(on, {
              into: 'post',
              data: ({ format, actor, action }, { site }) => ({
                title: `${actor} ${action} at ${site}`,
                views: format,
              }),
            }),
          ],
        },
      }),
    )
    await prisma.$withContext({ actor: 7, site: 'eu' }, () => prisma.user.create({ data: { email: 'a' } }))
    expect(await db.prisma.post.findMany()).toMatchObject([{ title: '7 created at eu', views: 1 }])
  })
})
