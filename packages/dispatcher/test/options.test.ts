import { openFixture } from '@prisma-traits/testing/database'
import { afterAll, expect, test } from 'vitest'
import { processJobs, toBullMQ } from '../src/bullmq.ts'
import { auditTrail, dispatcher, inherit, type OnAll, removeFiles, signal } from '../src/index.ts'
import { createRelay, outbox } from '../src/outbox.ts'
import type { Db } from './support/suite.ts'

const db = (await openFixture(new URL('../generated', import.meta.url), 'sqlite')) as Db
afterAll(() => db.close())

type Loose = Record<keyof OnAll, (...args: unknown[]) => never> & never[]
type List = (on: Loose) => unknown

const run = (): void => {}
const extend = (options: unknown) => db.prisma.$extends(dispatcher(options as never))
const post = (make: List, rest = {}) => ({ ...rest, models: { post: (on: Loose) => [make(on)] } })
const task = (options: object) => ({
  models: {
    task: (on: never) => [
      inherit(on, { field: 'price', from: 'project', parentField: 'rate', flag: 'inheritRate', ...options } as never),
    ],
  },
})
const all = (make: List) => ({ signals: { paid: signal() }, all: (on: Loose) => [make(on)] })
const stored = { outbox: outbox() }
const refusal = (code: string, text: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) })

test.each<[unknown, string]>([
  [{ model: {} }, 'Did you mean models?'],
  [{ models: { psot: () => [] } }, 'Did you mean post?'],
  [{ models: { $allModels: () => [] } }, 'under all'],
  [{ models: [] }, 'models must be an object'],
  [{ models: { post: [] } }, 'models.post must be a function that returns a list'],
  [{ signals: ['paid'] }, 'signals of dispatcher() must be an object'],
  [{ maxDepth: 0 }, 'maxDepth'],
  [{ maxHeldEvents: 1.5 }, 'maxHeldEvents'],
  [{ onError: 'log' }, 'onError'],
  [{ outbox: 'outboxEvent' }, 'takes the result of outbox()'],
  [{ outbox: outbox({ model: 'auditLog' }) }, 'AuditLog has no column eventId'],
  [post(() => run), 'returns a list'],
  [post((on) => on.created()), 'The handler of post.created must be a function'],
  [post((on) => on.changed('titel', run)), 'Did you mean title?'],
  [post((on) => on.changed([], run)), 'would never match'],
  [post((on) => on.state('stage', 'PUBLISHD', run)), 'Did you mean PUBLISHED?'],
  [post((on) => on.state('stage', 'DRAFT', run, { from: 'REVEW' })), 'Did you mean REVIEW?'],
  [post((on) => on.state('views', '1', run)), 'cannot hold'],
  [post((on) => on.when(undefined, run)), 'The test of post.when'],
  [post((on) => on.match({ actions: ['update'] }, run)), 'Did you mean updated?'],
  [post((on) => on.created(run, { phase: 'comit' })), 'Did you mean commit?'],
  [post((on) => on.created(run, { from: 'DRAFT' })), 'does not take from'],
  [post((on) => on.created(run, { phase: 'after', merge: true })), 'only in the phase commit'],
  [post((on) => on.created(run, { durable: true }), stored), 'needs a name'],
  [post((on) => on.created(run, { durable: true, name: 'a', merge: true }), stored), 'both durable and merged'],
  [post((on) => on.created(run, { durable: true, name: 'a' })), 'nowhere to store'],
  [post((on) => on.archived(run, { phase: 'after' })), 'only once a move is committed'],
  [post((on) => on.signal('paid', run)), 'under all'],
  [post((on) => on.clean({ titel: run })), 'Did you mean title?'],
  [post((on) => on.validate({})), 'Standard Schema'],
  [post((on) => auditTrail(on as never, { into: 'user' } as never)), 'User has no column model'],
  [post((on) => auditTrail(on as never, { into: 'auditLog', redact: ['titel'] } as never)), 'Did you mean title?'],
  [post((on) => removeFiles(on as never, { fields: ['views'], remove: run } as never)), 'must be a String'],
  [task({ from: 'projet' }), 'Did you mean project?'],
  [task({ parentField: 'inheritRate' }), 'cannot inherit'],
  [task({ flag: 'price' }), 'needs Boolean'],
  [all((on) => on.changed('pasword', run)), 'Did you mean password?'],
  [all((on) => on.signal('payd', run)), 'Did you mean paid?'],
  [all((on) => on.signal('paid', run, { phase: 'before' })), 'no phase before'],
])('bad options fail at $extends, case %#: %s', (options, text) => {
  expect(() => extend(options)).toThrow(refusal('INVALID_OPTION', text))
})

test('two durable handlers cannot share a name, even where one is added later', () => {
  const handlers = post((on) => on.created(run, { durable: true, name: 'a' }))
  expect(() => extend({ ...handlers, ...stored }).$listen(handlers as never)).toThrow(
    refusal('INVALID_OPTION', 'Two durable handlers are named a'),
  )
})

test('a relay and a worker refuse a client with no outbox', () => {
  expect(() => createRelay(db.prisma)).toThrow(refusal('INVALID_ARGUMENT', 'createRelay() takes a client'))
  expect(() => processJobs(extend({}))).toThrow(refusal('INVALID_ARGUMENT', 'processJobs() takes a client'))
  expect(() => toBullMQ('events' as never)).toThrow(refusal('INVALID_ARGUMENT', 'takes a Queue'))
})

test('a relay refuses bad options and arguments', async () => {
  const prisma = extend(stored)
  expect(() => createRelay(prisma, { batchSize: 401 })).toThrow(refusal('INVALID_OPTION', 'from 1 to 400'))
  expect(() => createRelay(prisma, { leese: 1 } as never)).toThrow(refusal('INVALID_OPTION', 'Did you mean lease?'))
  await expect(createRelay(prisma).discard(undefined as never)).rejects.toEqual(
    refusal('INVALID_ARGUMENT', 'a list of event ids'),
  )
  for (const given of [{ limit: 0 }, { limti: 1 } as never])
    await expect(createRelay(prisma).runOnce(given)).rejects.toEqual(refusal('INVALID_ARGUMENT', 'runOnce()'))
  await expect(createRelay(prisma).deadLetters({ limit: 0 })).rejects.toEqual(
    refusal('INVALID_ARGUMENT', 'a limit from 1'),
  )
})
