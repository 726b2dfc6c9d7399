// Usage: pnpm bench [part] [its arguments]
import { spawnSync } from 'node:child_process'
import { cpus, loadavg } from 'node:os'
import { fileURLToPath } from 'node:url'
import { type Provider, providers } from '@prisma-traits/testing/database'
import { cascade } from './traits/cascade.ts'
import { chain } from './traits/chain.ts'
import { overhead } from './traits/overhead.ts'
import { soak } from './traits/soak.ts'

async function tabulate(
  on: readonly Provider[],
  measure: (provider: Provider) => Promise<Record<string, string>>,
): Promise<void> {
  const table: Record<string, Record<string, string>> = {}
  for (const provider of on) {
    const figures = { ...(await measure(provider)), 'load average': loadavg()[0]?.toFixed(1) ?? '' }
    for (const [label, figure] of Object.entries(figures)) table[label] = { ...table[label], [provider]: figure }
  }
  console.table(table)
}

function runApart(folder: string, args: readonly string[]): void {
  const entry = fileURLToPath(new URL(`${folder}/main.ts`, import.meta.url))
  const { status } = spawnSync(process.execPath, [...process.execArgv, entry, ...args], { stdio: 'inherit' })
  if (status !== 0) throw new Error(`The ${folder} benchmark failed.`)
}

const PARTS: Record<string, (args: readonly string[]) => unknown> = {
  overhead: () => tabulate(providers, overhead),
  cascade: () => tabulate(providers, cascade),
  chain: () => tabulate(['sqlite'], chain),
  soak: () => tabulate(providers.slice(-1), soak),
  dispatcher: (args) => runApart('dispatcher', args),
  archive: (args) => runApart('archive', args),
}

const [named, ...args] = process.argv.slice(2)
if (named !== undefined && !Object.hasOwn(PARTS, named))
  throw new Error(`There is no part ${named}. Choose from: ${Object.keys(PARTS).join(', ')}.`)
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}. Databases: ${providers.join(', ')}.`)
for (const [name, part] of Object.entries(PARTS)) if ((named ?? name) === name) await part(args)
