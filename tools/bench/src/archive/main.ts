import { availableParallelism, loadavg } from 'node:os'
import { parseArgs } from 'node:util'
import { createDatabase, providers } from '@prisma-traits/testing/database'
import { median } from '../measure.ts'
import { archiver, type Contender, ceiling, type Field, hasPtArchiver, ptArchiver, type Timing } from './contenders.ts'
import { DUE, fingerprint, seed } from './table.ts'

const { values } = parseArgs({
  options: {
    rows: { type: 'string', default: '200000' },
    rounds: { type: 'string', default: '5' },
    provider: { type: 'string' },
    // Runs the contenders whose names match this pattern.
    only: { type: 'string', default: '' },
  },
})
const [rows, rounds] = [Number(values.rows), Number(values.rounds)]

function medianOf(numbers: readonly (number | undefined)[]): number | undefined {
  const known = numbers.filter((number) => number !== undefined)
  return known.length > 0 ? median(known) : undefined
}

/** Runs a contender on a fresh table, and checks that it has moved exactly the deleted rows. */
async function measure(contender: Contender, field: Field): Promise<Timing> {
  const [database, table] = contender.archive(field)
  await seed(field.source, rows)
  const expected = [
    await fingerprint(field.source, `events WHERE ${DUE}`),
    await fingerprint(field.source, 'events WHERE deleted_at IS NULL'),
  ]
  const timing = await contender.run(field)
  const actual = [await fingerprint(database, table), await fingerprint(field.source, 'events')]
  if (actual.join() !== expected.join()) throw new Error(`${contender.name} left ${actual}, not ${expected}.`)
  await database.execute(`DROP TABLE ${table}`)
  return timing
}

async function compare(field: Field): Promise<void> {
  const { provider } = field.source
  const rivals = provider === 'mysql' && hasPtArchiver ? [ptArchiver] : []
  if (provider === 'mysql' && !hasPtArchiver)
    console.log('pt-archiver is not installed (percona-toolkit), and is left out.')
  const all = [ceiling, ...rivals, archiver(false), archiver(true)]
  const timings = new Map(
    all.filter(({ name }) => new RegExp(values.only).test(name)).map((contender) => [contender, [] as Timing[]]),
  )
  const loads: number[] = []
  // Round by round, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < rounds; round++) {
    for (const [contender, own] of timings) own.push(await measure(contender, field))
    loads.push(loadavg()[0] as number)
  }
  const ratio = (own: Timing[], base: Contender, time: 'ms' | 'processMs') =>
    medianOf(
      own
        .map((timing, i) => (timings.get(base)?.[i]?.[time] ?? Number.NaN) / (timing[time] ?? Number.NaN))
        .filter(Number.isFinite),
    )?.toFixed(2) ?? ''
  console.log(
    `\n${provider}: ${rows} of ${2 * rows} rows, medians of ${rounds}, load ${loads.map((load) => load.toFixed(1)).join(' ')} on ${availableParallelism()} cores`,
  )
  const table = [...timings].map(([{ name }, own]) => {
    const times = own.map(({ ms }) => Math.round(ms))
    const figures = {
      'rows/s': Math.round((rows * 1000) / median(times)),
      ms: `${Math.min(...times)} to ${Math.max(...times)}`,
      'x ceiling': ratio(own, ceiling, 'ms'),
      ...(rivals.length > 0 && { 'x pt-archiver': ratio(own, ptArchiver, 'processMs') }),
      'peak MB': medianOf(own.map(({ peakMb }) => peakMb))?.toFixed(0) ?? '',
    }
    return [name, figures]
  })
  console.table(Object.fromEntries(table))
}

const servers = providers.filter((provider) => provider !== 'sqlite' && provider === (values.provider ?? provider))
if (servers.length === 0) console.log('The archive benchmark needs MYSQL_URL (MariaDB) or POSTGRES_URL.')
for (const provider of servers) {
  const [source, target] = [await createDatabase(provider), await createDatabase(provider)]
  try {
    await compare({ source, target, rows })
  } finally {
    await source.drop()
    await target.drop()
  }
}
