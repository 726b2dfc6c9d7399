import fc from 'fast-check'
import { afterAll, beforeAll, expect, it, vi } from 'vitest'
import { PRELUDE, revealed, SAMPLES } from './column-types.ts'
import { describeRoutes, IN_PLACE, NINE_PAIRS, OLD, range, type Setup, TIME } from './support.ts'

beforeAll(() => void vi.stubEnv('TZ', 'America/New_York'))
afterAll(() => void vi.unstubAllEnvs())

async function roundTrip(t: Setup, rows: number, snapshot: () => Promise<unknown>): Promise<void> {
  const before = await snapshot()
  expect(await t.archiver.move({ table: 'samples', chunkSize: Math.ceil(rows / 3) })).toMatchObject({
    skipped: [],
    count: rows,
  })
  expect(await snapshot()).toEqual([])
  expect(await t.archiver.restore({ table: 'samples', where: {} })).toMatchObject({ skipped: [], count: rows })
  expect(await snapshot()).toEqual(before)
}

describeRoutes('column types', [...NINE_PAIRS, ...IN_PLACE], (t) => {
  it('come back exactly, with the process and the servers in other time zones', async () => {
    expect(new Date('2024-01-01').getTimezoneOffset()).toBe(300)
    for (const { provider, url, execute } of new Set([t.source, t.target])) {
      const name = url.split('/').at(-1)
      const settings = [
        "TimeZone = 'Asia/Kathmandu'",
        "DateStyle = 'SQL, DMY'",
        'extra_float_digits = -3',
        "bytea_output = 'escape'",
      ]
      if (provider === 'postgresql')
        await execute(settings.map((setting) => `ALTER DATABASE ${name} SET ${setting}`).join(';'))
    }
    const samples = SAMPLES[t.from]
    const rows = range(0, 5).map((row) => `(${row}, ${OLD}, ${samples.map((sample) => sample[row + 1] ?? 'NULL')})`)
    await t.source.execute(PRELUDE[t.from])
    await t.source.execute(
      `CREATE TABLE samples (id INTEGER PRIMARY KEY, deleted_at ${TIME[t.from]}, ${samples.map(([type], i) => `c${i} ${type}`)})`,
    )
    for (const row of rows) await t.source.execute(`INSERT INTO samples VALUES ${row}`)
    const list = samples.map(([type], i) => `${revealed(t.from, type, `c${i}`)} AS c${i}`)
    await roundTrip(t, rows.length, () => t.source.query(`SELECT id, ${list} FROM samples ORDER BY id`))
  })

  it('hold random doubles and random text exactly', async () => {
    const double = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0)
    const text = fc.string({
      unit: fc.oneof(fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }), fc.constantFrom(...'\'\\"?$;\n\r')),
    })
    const values = fc.sample(
      fc.tuple(
        double,
        text.filter((value) => !value.includes('\0')),
      ),
      { seed: 4, numRuns: 300 },
    )
    const literal = (hex: string) =>
      ({
        mysql: `CONVERT(x'${hex}' USING utf8mb4)`,
        postgresql: `convert_from('\\x${hex}', 'UTF8')`,
        sqlite: `CAST(x'${hex}' AS TEXT)`,
      })[t.from]
    await t.source.execute(`
      CREATE TABLE samples (id INTEGER PRIMARY KEY, deleted_at ${TIME[t.from]}, number DOUBLE PRECISION, words TEXT);
      INSERT INTO samples VALUES ${values.map(([number, words], id) => `(${id}, ${OLD}, ${number.toExponential()}, ${literal(Buffer.from(words).toString('hex'))})`)}`)
    const list = `${revealed(t.from, 'DOUBLE', 'number')} AS number, ${revealed(t.from, 'TEXT', 'words')} AS words`
    await roundTrip(t, values.length, () => t.source.query(`SELECT ${list} FROM samples ORDER BY id`))
  })
})
