import { TraitError } from '@prisma-traits/core'
import { createArchiver } from '../archiver.ts'
import { invalidOption, messageOf } from '../errors.ts'
import { millisecondsOf } from '../options.ts'
import type { Archiver, Progress, RunResult, Status } from '../types.ts'
import { type Command, type Flags, parseArguments, schemaText, USAGE, wholeNumber } from './arguments.ts'
import { printable, progressLine, statusText, summary, toJson } from './output.ts'

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const
const CLEAR_LINE = '\r\x1b[K'

function open(flags: Flags): Archiver {
  const source = flags.source ?? (process.env.DATABASE_URL || undefined)
  if (source === undefined) throw invalidOption('Give --source, or set DATABASE_URL.')
  const archiveTable = flags['target-table']
  return createArchiver({
    source,
    target: flags.target ?? (process.env.ARCHIVE_URL || undefined),
    schema: flags.schema === undefined ? undefined : schemaText(flags.schema),
    tables: archiveTable === undefined ? {} : { [flags.table?.[0] as string]: { archiveTable } },
    serverSide: !flags['no-server-side'],
  })
}

const markerOf = (flags: Flags) => ({
  column: flags.column,
  ageColumn: flags['age-column'],
  liveValue: flags['live-value'],
})
const spanOf = (value: string | undefined) => (value !== undefined && /^\d+$/.test(value) ? Number(value) : value)

/** The first signal ends the run after its chunk. A second one ends the process, which is safe too. */
function abortOnSignals(): AbortSignal {
  const controller = new AbortController()
  for (const [name, code] of Object.entries(SIGNALS)) {
    process.on(name, () => {
      if (controller.signal.aborted) process.exit(code)
      process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}Stopping after the current chunk.\n`)
      controller.abort(code)
    })
  }
  return controller.signal
}

async function showStatus(archiver: Archiver, flags: Flags): Promise<number> {
  const options = { ...markerOf(flags), olderThan: flags['older-than'], where: flags.where, params: flags.param }
  const all: Status[] = []
  for (const table of flags.table ?? [undefined])
    all.push(await archiver.status({ ...options, ...(table !== undefined && { table }) }))
  const status = { tables: all.flatMap(({ tables }) => tables), pendingChunks: all.at(-1)?.pendingChunks ?? 0 }
  console.log(flags.json ? toJson(status) : statusText(status))
  return 0
}

type Results = ({ table: string } & RunResult)[]

async function runTables(
  archiver: Archiver,
  command: Exclude<Command, 'status'>,
  flags: Flags,
  results: Results,
): Promise<number> {
  const signal = abortOnSignals()
  const budget = millisecondsOf(spanOf(flags['time-budget']), '--time-budget')
  const begun = performance.now()
  const drawing = process.stderr.isTTY && !flags.json
  for (const table of flags.table ?? []) {
    const started = performance.now()
    const draw = (progress: Progress) =>
      process.stderr.write(
        CLEAR_LINE + progressLine(table, progress, performance.now() - started, process.stderr.columns || 80),
      )
    const options = {
      table,
      signal,
      where: flags.where,
      params: flags.param,
      limit: wholeNumber(flags, 'limit'),
      chunkSize: wholeNumber(flags, 'chunk-size'),
      dryRun: flags['dry-run'],
      pause: millisecondsOf(spanOf(flags.pause), '--pause'),
      timeBudget: budget === undefined ? undefined : Math.max(0, budget - (started - begun)),
      onProgress: drawing ? draw : undefined,
    }
    const olderThan = flags['older-than']
    const runs = {
      move: () =>
        archiver.move({ ...options, ...markerOf(flags), olderThan, concurrency: wholeNumber(flags, 'concurrency') }),
      restore: () => archiver.restore({ ...options, where: flags.where as string }),
      purge: () => archiver.purge({ ...options, column: flags.column, olderThan: olderThan as string }),
    }
    const result = await runs[command]().finally(() => drawing && process.stderr.write(CLEAR_LINE))
    results.push({ table, ...result })
    if (!flags.json) console.log(summary(command, table, result))
    if (result.stopped === 'signal') return signal.reason as number
    if (result.stopped === 'time') return 4
  }
  return results.some((result) => result.skippedCount > 0) ? 3 : 0
}

/** Runs the command, and gives its exit code. */
export async function main(argv: string[]): Promise<number> {
  const results: Results = []
  let archiver: Archiver | undefined
  try {
    const parsed = parseArguments(argv)
    if (parsed === 'help') {
      process.stdout.write(USAGE)
      return 0
    }
    const { command, flags } = parsed
    archiver = open(flags)
    if (command === 'status') return await showStatus(archiver, flags)
    const code = await runTables(archiver, command, flags, results)
    if (flags.json) console.log(toJson({ results }))
    return code
  } catch (error) {
    const code = error instanceof TraitError ? error.code : 'UNKNOWN'
    const misused = code === 'INVALID_OPTION'
    if (argv.includes('--json')) console.log(toJson({ results, error: { code, message: messageOf(error) } }))
    console.error(`prisma-archive: ${printable(messageOf(error))}${misused ? '\nSee prisma-archive --help.' : ''}`)
    return misused ? 2 : 1
  } finally {
    await archiver?.close()
  }
}
