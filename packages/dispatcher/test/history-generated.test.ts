import fc from 'fast-check'
import { expect, test } from 'vitest'
import { byId, minute, suite } from './support/history.ts'

const id = fc.integer({ min: 1, max: 3 })
const text = fc.constantFrom('', 'a', 'A', '"é"\\', 'null')
const maybe = (values) => fc.option(values, { freq: 3 })
const some = (fields) => fc.record(fields, { requiredKeys: [] })
const post = some({ title: text, cover: maybe(text), stage: fc.constantFrom('DRAFT', 'REVIEW'), authorId: maybe(id) })
const sample = some({
  at: maybe(fc.constantFrom(new Date(1), new Date('2024-02-29T23:59:59.999Z'))),
  amount: maybe(fc.constantFrom('0', '-1.25', '1000000')),
  ratio: maybe(fc.constantFrom(0, 0.1, -1e21)),
  flag: maybe(fc.boolean()),
  bytes: maybe(fc.constantFrom(Uint8Array.of(), Uint8Array.of(0, 255))),
  json: fc.constantFrom([], { b: 1, a: [null] }, 'text', 0, false),
})
const key = (number) => ({ team: 't', number: 2n ** 40n + BigInt(number) })
const sampleWhere = (number) => ({ where: { team_number: key(number) } })

const WRITES = {
  user: (p, a) => p.user.create({ data: { id: a, email: `${a}` } }),
  nested: (p, a, b, data) =>
    p.post.upsert({
      ...byId(a),
      create: { id: a, title: 'new', ...data, comments: { create: { id: b, text: 'new' } } },
      update: { comments: { updateMany: { where: {}, data: { text: data.title, editorId: data.authorId } } } },
    }),
  update: (p, a, _, data) => p.post.update({ ...byId(a), data }),
  bulk: (p, _a, _b, data) => p.post.updateMany({ data: { ...data, urgency: { increment: 1 } } }),
  move: (p, a, b) => p.post.update({ ...byId(a), data: { comments: { connect: { id: b } } } }),
  twice: (p, a, b, data) => p.$transaction([p.post.updateMany({ ...byId(a), data }), p.post.deleteMany(byId(b))]),
  undone: (p, a, _, data) => p.$transaction([p.post.updateMany({ data }), p.post.update({ ...byId(a + 9), data })]),
  delete: (p, a, b) => p[b === 1 ? 'user' : 'post'].delete(byId(a)),
  restore: (p, _a, b) => p[b === 1 ? 'user' : 'post'].restoreMany({ skipBlocked: true }),
  hardDelete: (p, a, b) => p[b === 1 ? 'user' : 'post'].hardDelete(byId(a)),
  revert: (p, a, b) => p.post.revert({ ...byId(a), to: minute(b * 3) }),
  sample: (p, a, _b, _data, values) =>
    p.sample.upsert({ ...sampleWhere(a % 2), create: { ...key(a % 2), ...values }, update: values }),
  dropSample: (p, a) => p.sample.delete(sampleWhere(a % 2)),
  revertSample: (p, a, b) => p.sample.revert({ ...sampleWhere(a % 2), to: minute(b * 3) }),
}
const START = ['user', 'nested', 'nested', 'sample']
const write = (names) => fc.tuple(names, id, id, post, sample)
const writes = fc.tuple(
  ...START.map((name) => write(fc.constant(name))),
  ...Array(14).fill(write(fc.constantFrom(...Object.keys(WRITES)))),
)
const ROWS = [
  ...['user', 'post', 'comment'].flatMap((model) => [1, 2, 3].map((one) => [model, byId(one)])),
  ...[0, 1].map((number) => ['sample', sampleWhere(number)]),
]

suite('generated writes', ({ db, traced, at }) => {
  const snapshot = () => Promise.all(ROWS.map(([model, args]) => db.prisma[model].findUnique(args)))
  const expected = (error) =>
    /^P20(02|03|18|25)$|^(PARENT_DELETED|INVALID_ARGUMENT)$/.test(error.code) || Promise.reject(error)

  test('asOf gives at each moment what a snapshot held', { timeout: 3_600_000 }, async () => {
    const prisma = traced()
    const replay = async (all) => {
      await db.reset()
      const snapshots = [await snapshot()]
      for (const [name, ...args] of all) {
        await at(snapshots.length, WRITES[name](prisma, ...args)).catch(expected)
        snapshots.push(await snapshot())
      }
      for (const [count, rows] of snapshots.entries()) {
        const past = []
        for (const [model, args] of ROWS)
          past.push(await prisma[model].withDeleted().asOf({ ...args, at: minute(count) }))
        expect(past, `minute ${count}`).toEqual(rows)
      }
    }
    const { HISTORY_RUNS = 3, HISTORY_SEED = 1 } = process.env
    await fc.assert(fc.asyncProperty(writes, replay), {
      seed: Number(HISTORY_SEED),
      numRuns: Number(HISTORY_RUNS),
      endOnFailure: true,
    })
  })
})
