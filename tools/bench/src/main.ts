// Usage: pnpm bench [part] [its arguments]
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { cpus, loadavg } from 'node:os'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { type Provider, providers } from '@prisma-traits/testing/database'
import type { Figures } from './measure.ts'
import { cascade } from './traits/cascade.ts'
import { chain } from './traits/chain.ts'
import { chartOf } from './traits/chart.ts'
import { everyday, everydayWithTriggers } from './traits/everyday.ts'
import { overhead } from './traits/overhead.ts'
import { soak } from './traits/soak.ts'

const ROOT = fileURLToPath(new URL('../../..', import.meta.url))
const OPTIONS = {
  provider: { type: 'string' },
  // A pattern for the names of the rows to measure.
  only: { type: 'string', default: '' },
  // For everyday: a file to draw them in.
  chart: { type: 'string' },
} as const

/** Prints a table for each database as soon as it is done. */
async function tabulate(
  args: string[],
  usual: readonly Provider[],
  measure: (provider: Provider, only: RegExp) => Promise<Figures>,
): Promise<void> {
  const { values } = parseArgs({ args, options: OPTIONS })
  const chosen = values.provider === undefined ? usual : providers.filter((provider) => provider === values.provider)
  if (chosen.length === 0) throw new Error(`--provider must be one of ${providers.join(', ')}.`)
  const all = new Map<Provider, Figures>()
  for (const provider of chosen) {
    all.set(provider, await measure(provider, new RegExp(values.only)))
    console.log(`\n${provider}, at a load average of ${loadavg()[0]?.toFixed(1)}`)
    console.table(all.get(provider))
  }
  if (values.chart) writeFileSync(resolve(ROOT, values.chart), chartOf(all))
}

function runApart(folder: string, args: readonly string[]): void {
  const entry = fileURLToPath(new URL(`${folder}/main.ts`, import.meta.url))
  const { status } = spawnSync(process.execPath, [...process.execArgv, entry, ...args], { stdio: 'inherit' })
  if (status !== 0) throw new Error(`The ${folder} benchmark failed.`)
}

const PARTS: Record<string, (args: string[]) => unknown> = {
  everyday: (args) => tabulate(args, providers, everyday),
  triggers: (args) => tabulate(args, providers, everydayWithTriggers),
  overhead: (args) => tabulate(args, providers, overhead),
  cascade: (args) => tabulate(args, providers, cascade),
  chain: (args) => tabulate(args, ['sqlite'], chain),
  soak: (args) => tabulate(args, providers.slice(-1), soak),
  dispatcher: (args) => runApart('dispatcher', args),
  archive: (args) => runApart('archive', args),
}

const [named, ...args] = process.argv.slice(2)
if (named !== undefined && !Object.hasOwn(PARTS, named))
  throw new Error(`There is no part ${named}. Choose from: ${Object.keys(PARTS).join(', ')}.`)
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}. Databases: ${providers.join(', ')}.`)
for (const [name, part] of Object.entries(PARTS)) if ((named ?? name) === name) await part(args)
