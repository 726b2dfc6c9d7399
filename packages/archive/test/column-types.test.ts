import fc from 'fast-check'
import { createConnection } from 'mysql2/promise'
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest'
import { PRELUDE, revealed, SAMPLES } from './column-types.ts'
import { type Database, describeRoutes, IN_PLACE, NINE_PAIRS, OLD, range, type Setup, TIME } from './support.ts'
import { tapStatements } from './taps.ts'

beforeAll(() => void vi.stubEnv('TZ', 'America/New_York'))
afterAll(() => void vi.unstubAllEnvs())

/** A database whose sessions start in a zone, and with output formats, that would alter values. */
async function awkward({ provider, url, execute }: Database): Promise<string | object> {
  if (provider === 'mysql') {
    const connection = await createConnection(url)
    onTestFinished(() => connection.end())
    await connection.query("SET time_zone = '+05:45'")
    return connection
  }
  const settings = [
    "TimeZone = 'Asia/Kathmandu'",
    "DateStyle = 'SQL, DMY'",
    'extra_float_digits = -3',
    "bytea_output = 'escape'",
  ]
  const alter = (setting: string) => `ALTER DATABASE ${url.split('/').at(-1)} SET ${setting}`
  if (provider === 'postgresql') await execute(settings.map(alter).join(';'))
  return url
}

/** Gives the statements of the move. */
async function roundTrip(
  t: Setup,
  rows: number,
  snapshot: () => Promise<unknown>,
  mover = t.archiver,
): Promise<string[]> {
  const before = await snapshot()
  const sent: string[] = []
  const untap = tapStatements((sql) => sent.push(sql.slice(0, 9)))
  expect(await mover.move({ table: 'samples', chunkSize: Math.ceil(rows / 3) })).toMatchObject({
    skipped: [],
    count: rows,
  })
  untap()
  expect(await snapshot()).toEqual([])
  // A fault in copying whole pages would otherwise hide behind the copy by value, which uses savepoints.
  const whole = t.source === t.target || (t.from === t.to && t.from !== 'sqlite')
  expect(sent.includes('SAVEPOINT')).toBe(!whole)
  expect(await t.archiver.restore({ table: 'samples', where: {} })).toMatchObject({ skipped: [], count: rows })
  expect(await snapshot()).toEqual(before)
  return sent
}

async function createSamples(t: Setup, samples: (typeof SAMPLES)['mysql']): Promise<() => Promise<unknown>> {
  const columns = samples.map(([type], i) => `c${i} ${type}`)
  await t.source.execute(PRELUDE[t.from])
  await t.source.execute(`CREATE TABLE samples (id INTEGER PRIMARY KEY, deleted_at ${TIME[t.from]}, ${columns})`)
  for (const row of range(1, 6)) {
    await t.source.execute(
      `INSERT INTO samples VALUES (${row}, ${OLD}, ${samples.map((sample) => sample[row] ?? 'NULL')})`,
    )
  }
  const list = samples.map(([type], i) => `${revealed(t.from, type, `c${i}`)} AS c${i}`)
  return () => t.source.query(`SELECT id, ${list} FROM samples ORDER BY id`)
}

describeRoutes('column types', [...NINE_PAIRS, ...IN_PLACE], (t) => {
  it('come back exactly, with the process and the sessions in other time zones', async () => {
    expect(new Date('2024-01-01').getTimezoneOffset()).toBe(300)
    const mover = t.open({ source: await awkward(t.source), target: await awkward(t.target) })
    await roundTrip(t, 6, await createSamples(t, SAMPLES[t.from]), mover)
  })

  it.runIf(t.from === 'mysql' && t.to === 'mysql')('that are not bytes go by LOAD DATA where it is on', async () => {
    const snapshot = await createSamples(
      t,
      SAMPLES.mysql.filter(([type]) => !/BIT|YEAR|BINARY|BLOB|POINT|GEOM/.test(type)),
    )
    const [server] = await t.target.query('SELECT @@local_infile + 0 AS loads')
    expect((await roundTrip(t, 6, snapshot)).includes('LOAD DATA')).toBe(server?.loads === 1 && t.source !== t.target)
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
