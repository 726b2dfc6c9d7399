// The archiver's three promises, over generated tables. ARCHIVE_RUNS makes the runs longer, and ARCHIVE_SEED different.

import { connect } from '@prisma-traits/testing/servers'
import fc from 'fast-check'
import { expect, it, onTestFinished } from 'vitest'
import { PRELUDE } from './column-types.ts'
import { createLayout, describeLayout, layouts, RUNS, samples } from './generated-tables.ts'
import { describeRoutes, emptyDatabase, IN_PLACE, NINE_PAIRS, OLD, range, TIME } from './support.ts'

const table = 'parents'
const TIMEOUT = 60_000 + RUNS * 4000
const EPOCH = "'1970-01-01 00:00:00'"
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)

/**
 * Ways to mark a row: the names, the type, what live and deleted rows hold, and the default where it is not the first live
 * value. `clear` says when nothing is in doubt. `needsDefault` is set where no data could give the convention away.
 */
function conventions(provider) {
  const [time, times, flags] = [TIME[provider], ['deleted_at', 'deletedAt'], ['is_deleted', 'deleted']]
  const own = {
    mysql: [
      { names: times, type: time, live: ["'0000-00-00 00:00:00'"], deleted: [OLD], clear: 'with default' },
      {
        names: times,
        type: 'DATETIME',
        live: [EPOCH],
        deleted: [OLD],
        fallback: "(CAST('1970-01-01' AS DATETIME) + INTERVAL 0 DAY)",
      },
      {
        names: times,
        type: 'TIMESTAMP',
        live: ["'2021-01-01 00:00:00'"],
        deleted: [OLD],
        fallback: 'NULL ON UPDATE CURRENT_TIMESTAMP',
        needsDefault: true,
        nullable: true,
      },
      { names: flags, type: "ENUM('N', 'Y')", live: ["'N'"], deleted: ["'Y'"], clear: 'always' },
      { names: flags, type: 'BIT(1)', live: ['0'], deleted: ['1'], clear: 'always' },
      { names: flags, type: 'CHAR(1) COLLATE latin1_bin', live: ["'n'", "'N'"], deleted: ["'y'"], clear: 'always' },
    ],
    postgresql: [
      { names: times, type: 'timestamptz', live: [EPOCH], deleted: [OLD], fallback: 'to_timestamp(0)' },
      { names: times, type: 'timestamptz', live: ["'infinity'"], deleted: [OLD], clear: 'with default' },
      { names: times, type: 'date', live: ["'-infinity'"], deleted: [OLD], clear: 'with default' },
      {
        names: times,
        type: 'date',
        live: ["'2000-01-01'"],
        deleted: [OLD],
        fallback: 'make_date(2000, 1, 1)',
        needsDefault: true,
      },
      { names: flags, type: 'jsonb', live: ["'false'"], deleted: ["'true'"] },
    ],
    sqlite: [
      { names: times, type: 'DATETIME', live: ["''", '0'], deleted: [OLD, '1600000000000'], clear: 'with default' },
      { names: times, type: 'TEXT', live: ["'never'"], deleted: [OLD] },
      { names: times, type: 'DATETIME', live: [EPOCH], deleted: [OLD], fallback: "(datetime(0, 'unixepoch'))" },
      { names: flags, type: 'BOOLEAN', live: ["'f'"], deleted: ["'t'"], clear: 'always' },
      { names: flags, type: '', live: ["'false'", '0'], deleted: ["'true'", '1'], clear: 'always' },
    ],
  }
  return [
    { names: times, type: time, live: ['NULL'], deleted: [OLD], nullable: true, clear: 'always' },
    ...[EPOCH, "'9999-12-31 23:59:59'", "'1900-01-01 00:00:00'", "'2038-01-19 03:14:07'"].map((value) => ({
      names: times,
      type: time,
      live: [value],
      deleted: [OLD],
      clear: 'with default',
    })),
    {
      names: times,
      type: time,
      live: ["'2021-01-01 00:00:00'"],
      deleted: [OLD],
      fallback: 'CURRENT_TIMESTAMP',
      needsDefault: true,
    },
    { names: times, type: 'VARCHAR(30)', live: ["''"], deleted: [OLD] },
    { names: times, type: 'BIGINT', live: ['0'], deleted: ['1600000000', '1600000000000'], clear: 'always' },
    { names: times, type: 'BIGINT', live: ['-1'], deleted: ['1600000000'], clear: 'with default' },
    {
      names: times,
      type: 'BIGINT',
      live: ['253402300799'],
      deleted: ['1600000000'],
      needsDefault: true,
      clear: 'with default',
    },
    { names: flags, type: 'BOOLEAN', live: ['false'], deleted: ['true'], clear: 'always' },
    { names: flags, type: 'BOOLEAN', live: ['true'], deleted: ['false'], needsDefault: true },
    { names: flags, type: 'SMALLINT', live: ['0'], deleted: ['1'], clear: 'always' },
    { names: flags, type: 'SMALLINT', live: ['1'], deleted: ['2'] },
    { names: flags, type: 'SMALLINT', live: ['2'], deleted: ['1'] },
    { names: ['deleted'], type: 'INTEGER', live: ['0', '1', '17'], deleted: ['0'] },
    { names: flags, type: 'TEXT', live: ["'N'"], deleted: ["'Y'"], clear: 'always' },
    { names: flags, type: 'VARCHAR(9)', live: ["'no'", "''"], deleted: ["'YES'"], clear: 'always' },
    { names: flags, type: 'VARCHAR(9)', live: ["'active'"], deleted: ["'gone'"] },
    ...own[provider],
  ]
}

describeRoutes('generated tables', [...NINE_PAIRS, ...IN_PLACE], (t) => {
  const route = () => `${t.from} ${t.source === t.target ? 'same' : t.to}`
  async function empty() {
    for (const [provider, role] of [[t.from, 'source'], ...(t.source === t.target ? [] : [[t.to, 'target']])])
      await emptyDatabase(provider, role)
    await t.source.execute(PRELUDE[t.from])
  }
  const tagsIn = async (name, source = t.source) =>
    (await source.query(`SELECT tag FROM ${name} ORDER BY tag`)).map(({ tag }) => tag)

  it('keep every live row', { timeout: TIMEOUT }, async () => {
    const cases = fc.record({
      convention: fc.constantFrom(...conventions(t.from)),
      name: fc.nat(1),
      hasDefault: fc.boolean(),
      isRequired: fc.boolean(),
      place: fc.constantFrom('root', 'root', 'CASCADE', 'RESTRICT'),
      key: fc.constantFrom('INTEGER', 'VARCHAR(9)'),
      olderThan: fc.constantFrom(undefined, '30d'),
    })
    for (const one of samples(cases, route(), 4 * RUNS)) {
      const { convention, place, key, olderThan } = one
      const { names, type, live, deleted, fallback = live[0], needsDefault, nullable, clear } = convention
      const [hasDefault, isRequired] = [one.hasDefault || needsDefault, one.isRequired && !nullable]
      const marker = `"${names[one.name % names.length]}" ${type} ${isRequired ? 'NOT NULL' : 'NULL'} ${hasDefault ? `DEFAULT ${fallback}` : ''}`
      // Odd tags are live.
      const rows = range(1, 6).map(
        (n) => `('${n}', ${n}, ${OLD}, ${(n % 2 ? live : deleted)[(n >> 1) % (n % 2 ? live : deleted).length]})`,
      )
      const marked = place === 'root' ? table : 'kids'
      await empty()
      if (place !== 'root') {
        await t.source.execute(`CREATE TABLE parents (id ${key} PRIMARY KEY, deleted_at ${TIME[t.from]} NULL);
          INSERT INTO parents VALUES ${range(1, 6).map((n) => `('${n}', ${OLD})`)}`)
      }
      const foreignKey = place === 'root' ? '' : `, FOREIGN KEY (id) REFERENCES parents (id) ON DELETE ${place}`
      await t.source.execute(`CREATE TABLE ${marked} (id ${key} PRIMARY KEY, tag INTEGER, updated_at ${TIME[t.from]} NULL, ${marker}${foreignKey});
        INSERT INTO ${marked} VALUES ${rows}`)

      const outcome = await t.archiver.move({ table, olderThan }).catch((error) => error)
      const [left, label] = [await tagsIn(marked), `${JSON.stringify(one)}: ${outcome.message}`]
      expect(
        left.filter((tag) => tag % 2),
        label,
      ).toEqual([1, 3, 5])
      if (outcome instanceof Error) expect([outcome.code, left.length], label).toEqual(['ARCHIVE_UNCLEAR_MARKER', 6])
      // Another engine may have no form for the marker's value.
      const unfit = outcome.skipped?.filter(({ reason }) => reason === 'unfit').length ?? 0
      if (clear === 'always' || (clear && hasDefault)) expect(left.length - unfit, label).toBe(3)
    }
  })

  async function expectRoundTrip(source, archiver, layout) {
    const [stored, label] = [await createLayout(source, layout), describeLayout(layout)]
    const before = await stored()
    const moved = await archiver.move({ table, chunkSize: layout.chunkSize, unlink: true })
    const left = await tagsIn(table, source)
    expect([left.filter((tag) => layout.live.includes(tag)), left.length, moved.count], label).toEqual([
      layout.live,
      layout.live.length + moved.skippedCount,
      6 - left.length,
    ])
    expect(await archiver.restore({ table, where: {}, chunkSize: layout.chunkSize }), label).toMatchObject({
      count: moved.count,
      skipped: [],
      warnings: [],
    })
    expect(await stored(), label).toEqual(before)
    expect(sum((await archiver.status()).tables.map(({ archived }) => archived)), label).toBe(0)
    return moved.count
  }

  it('come back exactly, or are skipped and stay', { timeout: TIMEOUT }, async () => {
    const counts = []
    for (const layout of samples(layouts(t.from), route())) {
      await empty()
      counts.push(await expectRoundTrip(t.source, t.archiver, layout))
    }
    expect(sum(counts)).toBeGreaterThan(RUNS)
  })

  it.runIf(t.from === 'postgresql').each(['LATIN1', 'WIN1252', 'SQL_ASCII'])(
    'do so from a database in %s',
    { timeout: TIMEOUT },
    async (encoding) => {
      const name = `${t.source.url.split('/').at(-1)}_encoded`
      await t.source.execute(`CREATE DATABASE ${name} TEMPLATE template0 ENCODING '${encoding}' LOCALE 'C'`)
      onTestFinished(() => t.source.execute(`DROP DATABASE ${name} WITH (FORCE)`))
      const source = await connect(`${t.source.url}_encoded`)
      const archiver = t.open({ source: source.url, ...(t.source === t.target && { target: source.url }) })
      for (const layout of samples(layouts(t.from, encoding), route() + encoding, Math.ceil(RUNS / 4))) {
        await empty()
        await source.execute(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${PRELUDE.postgresql}`)
        await expectRoundTrip(source, archiver, layout)
      }
    },
  )

  it('have each row that a restore matches back, or reported', { timeout: TIMEOUT }, async () => {
    const events = ['key taken', 'archived again', 'value taken', 'rule added', 'key changed']
    const cases = fc.record({
      layout: layouts(t.from),
      happens: fc.subarray(events, { minLength: 1 }),
      least: fc.integer({ min: 1, max: 3 }),
    })
    let reported = 0
    for (const { layout, happens, least } of samples(cases, route())) {
      const {
        key: [types, valuesOf],
        chunkSize,
      } = layout
      await empty()
      await createLayout(t.source, { ...layout, live: [] })
      const move = () => t.archiver.move({ table, unlink: true, acceptTriggers: true })
      const add = (n, tag, deletedAt) =>
        t.source
          .execute(
            `INSERT INTO parents (${types.map((_, i) => `k${i}`)}, tag, deleted_at) VALUES (${valuesOf(n)}, ${tag}, ${deletedAt})`,
          )
          .catch(() => {})
      await move()
      if (happens.includes('archived again')) await add(3, 103, OLD).then(move)
      if (happens.includes('key taken')) await add(4, -4, 'NULL')
      if (happens.includes('value taken') && layout.partitions !== 'parents') {
        await t.source.execute('CREATE UNIQUE INDEX by_tag ON parents (tag)')
        await add(7, 5, 'NULL')
      }
      if (happens.includes('rule added') && t.from !== 'sqlite')
        await t.source.execute('ALTER TABLE parents ADD CHECK (tag <> 6)').catch(() => {})
      if (
        happens.includes('key changed') &&
        t.from === 'mysql' &&
        layout.children === 'none' &&
        layout.partitions === 'none' &&
        layout.key[0].length > 1
      )
        await t.source.execute('ALTER TABLE parents DROP PRIMARY KEY, ADD fresh SERIAL PRIMARY KEY')

      const inArchive = async () =>
        (await tagsIn(t.archived(table), t.target)).map(Number).filter((tag) => tag >= least)
      const [matching, liveBefore] = [await inArchive(), await tagsIn(table)]
      const result = await t.archiver.restore({ table, where: { tag: { gte: least } }, chunkSize })
      const [left, label] = [await inArchive(), `${happens} ${describeLayout(layout)}`]
      const back = matching.filter((tag) => !left.includes(tag))
      expect(await tagsIn(table), label).toEqual([...liveBefore, ...back].sort((a, b) => a - b))
      expect([result.count, result.skipped.filter((row) => row.table === table).length], label).toEqual([
        back.length,
        left.length,
      ])
      reported += left.length
    }
    expect(reported).toBeGreaterThan(0)
  })
})
