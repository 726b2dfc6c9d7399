import { availableParallelism, loadavg } from 'node:os'
import { parseArgs } from 'node:util'
import { createDatabase, providers } from '@prisma-traits/testing/database'
import { median } from '../measure.ts'
import { archiver, type Contender, type Field, hasPtArchiver, plainSql, ptArchiver, type Timing } from './contenders.ts'
import { fingerprint, SHAPES, seed, tablesOf } from './table.ts'

const { values } = parseArgs({
  options: {
    rows: { type: 'string', default: '100000' },
    rounds: { type: 'string', default: '3' },
    provider: { type: 'string' },
    // Patterns for the names of the shapes and of the contenders to run.
    shape: { type: 'string', default: '' },
    only: { type: 'string', default: '' },
  },
})
const [rows, rounds] = [Number(values.rows), Number(values.rounds)]

function medianOf(numbers: readonly (number | undefined)[]): number | undefined {
  const known = numbers.filter((number) => number !== undefined).filter(Number.isFinite)
  return known.length > 0 ? median(known) : undefined
}

/** For each table, the checksums of the rows that are to move and of those that are to stay. They are the same each time. */
async function expectedOf({ source, shape }: Field): Promise<string[]> {
  const sums: string[] = []
  for (const [table, due] of tablesOf(shape)) {
    for (const test of [due, `(${due}) IS NOT TRUE`])
      sums.push(await fingerprint(source, table, `${table} WHERE ${test}`))
  }
  return sums
}

/** Checks that a contender has moved exactly the deleted rows, and clears its archive away. */
async function check(contender: Contender, field: Field, expected: readonly string[]): Promise<void> {
  const actual: string[] = []
  for (const [table] of tablesOf(field.shape)) {
    const [database, name] = contender.archive(field, table)
    actual.push(await fingerprint(database, table, name), await fingerprint(field.source, table, table))
    await database.execute(`DROP TABLE ${name}`)
  }
  if (actual.join() !== expected.join()) throw new Error(`${contender.name} left ${actual}, not ${expected}.`)
}

async function compare(field: Field): Promise<void> {
  const { source, shape } = field
  const rivals = source.provider === 'mysql' && hasPtArchiver ? [ptArchiver] : []
  const all = [plainSql, ...rivals, archiver(true), archiver(false)].filter(({ name }) =>
    new RegExp(values.only).test(name),
  )
  const timings = new Map(all.map((contender) => [contender, [] as Timing[]]))
  const load = loadavg()[0]?.toFixed(1)
  let expected: string[] | undefined
  // Round by round, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < rounds; round++) {
    for (const [contender, own] of timings) {
      await seed(source, shape, rows)
      expected ??= await expectedOf(field)
      own.push(await contender.run(field))
      await check(contender, field, expected)
    }
  }
  const speedBeside = (own: Timing[], base: Contender) =>
    medianOf(own.map(({ ms }, i) => (timings.get(base)?.[i]?.ms ?? Number.NaN) / ms))?.toFixed(2) ?? ''
  console.log(
    `\n${source.provider}, ${shape}: ${rows} of ${2 * rows} rows, medians of ${rounds}, load ${load} on ${availableParallelism()} cores`,
  )
  const table = [...timings].map(([{ name }, own]) => {
    const times = own.map(({ ms }) => Math.round(ms))
    const figures = {
      'rows/s': Math.round((rows * 1000) / median(times)),
      ms: `${Math.min(...times)} to ${Math.max(...times)}`,
      'x plain SQL': speedBeside(own, plainSql),
      ...(rivals.length > 0 && { 'x pt-archiver': speedBeside(own, ptArchiver) }),
      'longest lock ms': medianOf(own.map(({ lockMs }) => lockMs))?.toFixed(0) ?? '',
      'peak MB': medianOf(own.map(({ peakMb }) => peakMb))?.toFixed(0) ?? '',
    }
    return [name, figures]
  })
  console.table(Object.fromEntries(table))
}

const servers = providers.filter((provider) => provider !== 'sqlite' && provider === (values.provider ?? provider))
if (servers.length === 0) console.log('The archive benchmark needs MYSQL_URL (MariaDB) or POSTGRES_URL.')
if (servers.includes('mysql') && !hasPtArchiver)
  console.log('pt-archiver is not installed (percona-toolkit), and is left out.')
for (const provider of servers) {
  const [source, target] = [await createDatabase(provider), await createDatabase(provider)]
  try {
    for (const shape of SHAPES.filter((name) => new RegExp(values.shape).test(name)))
      await compare({ source, target, shape })
  } finally {
    await source.drop()
    await target.drop()
  }
}
