// Usage: pnpm bench dispatcher [single] [bulk] [relays]
import { cpus, loadavg } from 'node:os'
import { providers } from '@prisma-traits/testing/database'
import { bulkWrite } from './bulk-write.ts'
import { relays } from './relays.ts'
import { singleWrites } from './single-writes.ts'
import { withDatabase } from './support.ts'

const PARTS = { single: singleWrites, bulk: bulkWrite, relays }
const named = process.argv.slice(2)
const unknown = named.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) throw new Error(`There is no part ${unknown}. Choose from: ${Object.keys(PARTS).join(', ')}.`)

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`)
for (const [name, part] of Object.entries(PARTS)) {
  if (named.length > 0 && !named.includes(name)) continue
  const table: Record<string, Record<string, string>> = {}
  for (const provider of providers) {
    const figures = await withDatabase(provider, part === bulkWrite, part)
    for (const [label, figure] of Object.entries({ ...figures, 'load average': loadavg()[0]?.toFixed(1) ?? '' })) {
      table[label] = { ...table[label], [provider]: figure }
    }
  }
  console.table(table)
}
