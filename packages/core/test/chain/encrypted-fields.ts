// What must hold beside prisma-field-encryption. It runs with a stand-in for that, and in `check:matrix` with the real one.
import { dirty } from '@prisma-traits/dirty'
import { auditTrail, dispatcher } from '@prisma-traits/dispatcher'
import { history } from '@prisma-traits/dispatcher/history'
import { createRelay, outbox } from '@prisma-traits/dispatcher/outbox'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'
import { describe, expect, it } from 'vitest'

const one = { where: { id: 1 } }
const CIPHER_TEXT = expect.stringMatching(/^v1\.aesgcm256\./)

export function describeEncryptedFields(db, encryption) {
  describe.each(['before', 'after'])('fields that are encrypted %s the traits', (order) => {
    function chain(patient = () => [], guards = {}, options = {}) {
      const prisma = (order === 'before' ? db.prisma.$extends(encryption) : db.prisma)
        .$extends(timestamps({ ignoreEqual: true }))
        .$extends(softDelete({ models: { patient: options } }))
        .$extends(status({ models: { patient: { field: 'stage', transitions: { OPEN: ['DONE'] }, guards } } }))
        .$extends(dirty())
        .$extends(dispatcher({ outbox: outbox(), models: { patient } }))
      return order === 'before' ? prisma : prisma.$extends(encryption)
    }
    const stored = () => db.prisma.patient.findUnique(one)
    const create = ({ patient }, name = 'Ann') => patient.create({ data: { id: 1, name } })

    it('are cleaned and set in plain text, and stored as cipher text with its hash', async () => {
      const title = ({ data }) => Object.assign(data, { name: `Dr ${data.name}` })
      const prisma = chain((on) => [
        on.clean({ name: (name) => name.toLowerCase() }),
        on.updated(title, { phase: 'before' }),
      ])
      expect([(await create(prisma)).name, (await stored()).name]).toEqual(['ann', CIPHER_TEXT])
      await prisma.patient.updateMany({ data: { name: { set: 'Bo' } } })
      expect([(await prisma.patient.findFirst({ where: { name: 'dr bo' } })).id, (await stored()).name]).toEqual([
        1,
        CIPHER_TEXT,
      ])
    })

    it('are plain for handlers and guards, and cipher text in the audit trail and the outbox', async () => {
      const seen = []
      const note = ({ row, previous, changes }) => void seen.push([previous?.name, row.name, changes?.name])
      const handlers = (on) => [
        ...['before', 'after', 'commit'].map((phase) => on.updated(note, { phase })),
        on.updated(note, { durable: true, name: 'note' }),
        auditTrail(on, { into: 'audit' }),
      ]
      const prisma = chain(handlers, { DONE: (move) => !note(move) })
      await create(prisma)
      await prisma.patient.transition({ ...one, to: 'DONE', data: { name: 'Bo' } })
      const kept = JSON.stringify([await db.prisma.audit.findMany(), await db.prisma.outboxEvent.findMany()])
      expect(kept).not.toMatch(/"(Ann|Bo)\\"/)
      expect(kept.match(/v1\.aesgcm256/g)).toHaveLength(5)
      await createRelay(prisma).runOnce()
      const change = ['Ann', 'Bo', { from: 'Ann', to: 'Bo' }]
      expect(seen).toEqual([change, ['Ann', 'Bo', undefined], change, change, change])
    })

    it('are plain in the history, also after an equal value has got another cipher text', async () => {
      const prisma = chain((on) => [auditTrail(on, { into: 'audit' })]).$extends(history({ from: 'audit', time: 'at' }))
      await create(prisma)
      for (const name of ['Ann', 'Bo']) await prisma.patient.update({ ...one, data: { name } })
      const [last, first] = await prisma.patient.history(one)
      expect([last.changes.name, await prisma.patient.asOf({ ...one, at: first })]).toMatchObject([
        { from: 'Ann', to: 'Bo' },
        { name: 'Ann' },
      ])
      await prisma.patient.revert({ ...one, to: first })
      expect([(await prisma.patient.findFirst({ where: { name: 'Ann' } })).id, (await stored()).name]).toEqual([
        1,
        CIPHER_TEXT,
      ])
    })

    it('are not changed by an equal value', async () => {
      const heard = []
      const prisma = chain((on) => [on.changed('name', () => heard.push('changed')), auditTrail(on, { into: 'audit' })])
      const { updatedAt } = await create(prisma)
      expect(await prisma.patient.update({ ...one, data: { name: 'Ann' } })).toMatchObject({ name: 'Ann', updatedAt })
      expect(await prisma.patient.changeAndSave({ ...one, data: { name: 'Ann' } })).toEqual({ count: 0, matched: 1 })
      expect([heard, await db.prisma.audit.count()]).toEqual([[], 1])
      const row = prisma.patient.track(await prisma.patient.findUnique(one))
      await Object.assign(row, { name: 'Bo' }).$save()
      expect([heard, row.name, (await stored()).name]).toEqual([['changed'], 'Bo', CIPHER_TEXT])
    })

    it("are encrypted where a trait's own value goes into them", async () => {
      for (const prisma of [chain(), chain(undefined, undefined, { free: ['name'] })]) {
        await db.reset()
        await create(prisma)
        await prisma.$withContext({ reason: 'private' }, () => prisma.patient.delete(one))
        expect(await stored()).toMatchObject({ name: CIPHER_TEXT, deletedReason: CIPHER_TEXT })
        expect((await prisma.patient.lookup(one)).row.deletedReason).toBe('private')
        expect((await prisma.patient.restore(one)).name).toBe('Ann')
      }
    })

    it("do not give away the plain text of another row's cipher text", async () => {
      const prisma = chain((on) => [on.clean({ name: (name) => name.trim() })])
      await create(prisma)
      const { name } = await stored()
      expect((await prisma.patient.create({ data: { id: 2, name } })).name).toBe(name)
    })
  })
}
