import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export class Skip extends Error {}

/** A step is given a folder outside the checkout, which all steps of the run share. It may return a remark. */
export type Steps = Readonly<Record<string, (scratch: string) => unknown>>

/** Runs the steps whose names hold a word of the command line, or all of them. */
export function runSteps(steps: Steps): void {
  const words = process.argv.slice(2)
  const names = Object.keys(steps)
  const unknown = words.find((word) => !names.some((name) => name.includes(word)))
  if (unknown !== undefined) {
    console.error(`No step has "${unknown}" in its name. The steps are:\n${names.join('\n')}`)
    process.exit(2)
  }

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'prisma-traits-')))
  const tally = { passed: 0, failed: 0, skipped: 0 }
  for (const [name, step] of Object.entries(steps)) {
    if (words.length > 0 && !words.some((word) => name.includes(word))) continue
    const started = Date.now()
    const [outcome, remark] = outcomeOf(() => step(scratch))
    tally[outcome]++
    console.log(`${outcome}: ${name} (${Math.round((Date.now() - started) / 1000)} s)`)
    if (typeof remark === 'string') console.log(remark.replace(/^/gm, '    '))
  }

  if (tally.failed > 0) {
    console.log(`The apps are kept in ${scratch}.`)
    process.exitCode = 1
  } else rmSync(scratch, { recursive: true })
  console.log(`${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped`)
}

function outcomeOf(step: () => unknown): ['passed' | 'failed' | 'skipped', unknown] {
  try {
    return ['passed', step()]
  } catch (error) {
    return [error instanceof Skip ? 'skipped' : 'failed', (error as Error).message]
  }
}
