import { TraitError } from '@prisma-traits/core'
import manifest from '../../package.json' with { type: 'json' }
import { createArchiver } from '../archiver.ts'
import { messageOf } from '../errors.ts'
import { convert } from '../migrate/convert.ts'
import { cutoffOf } from '../options.ts'
import type { Archiver, ArchiverOptions, RunOptions, RunResult, Status } from '../types.ts'
import { type Command, type Flags, parseArguments, span, USAGE, wholeNumber } from './arguments.ts'
import { checkTableNames, type Job, jobsOf, readConfig, tableOptions } from './jobs.ts'
import { cutoffText, printable, statusText, summary, toJson } from './output.ts'
import { findSchemaText, findUrls, type Urls } from './project.ts'
import { LagWatch } from './replica-lag.ts'
import { abortOnSignals, confirm, outliveReaders, say, showProgress } from './terminal.ts'

type Results = ({ table: string } & RunResult)[]
type Work = (job: Job, options: RunOptions & { limit: number | undefined }) => Promise<RunResult>

async function showStatus(archiver: Archiver, flags: Flags, jobs: readonly Job[]): Promise<number> {
  const own: Status[] = []
  for (const { unlink, relations, acceptTriggers, ...job } of jobs) own.push(await archiver.status(job))
  const olderThan = flags['older-than'] === undefined ? undefined : cutoffOf(flags['older-than'])
  const { where, param: params, column, by } = flags
  const general = {
    olderThan,
    where,
    params,
    column,
    by,
    ageColumn: flags['age-column'],
    liveValue: flags['live-value'],
  }
  const all = flags.table ? own : [...own, await archiver.status(general)]
  const listed = all.flatMap(({ tables }) => tables)
  const tables = listed.filter(
    (one, i) => listed.findIndex(({ archiveTable }) => archiveTable === one.archiveTable) === i,
  )
  const status = { tables, pendingChunks: all.at(-1)?.pendingChunks ?? 0 }
  const cutoffs = olderThan
    ? [`Cut-off: ${cutoffText(olderThan)}`]
    : jobs.flatMap((job) => (job.olderThan ? `Cut-off for ${job.table}: ${cutoffText(job.olderThan)}` : []))
  console.log(flags.json ? toJson({ ...status, cutoff: olderThan }) : statusText(status, cutoffs))
  return 0
}

/** Shows what a purge's span has been read as, since `6m` is six minutes. */
async function mayPurge(flags: Flags, jobs: readonly Job[]): Promise<boolean> {
  if (flags['dry-run']) return true
  for (const { table, column, olderThan } of jobs) {
    say(
      `Rows of ${table} ${column === undefined ? 'archived' : `with ${column}`} before ${cutoffText(olderThan as Date)} will be deleted for good.`,
    )
  }
  return flags.yes === true || confirm('Go on?')
}

async function runJobs(
  command: Exclude<Command, 'status'>,
  flags: Flags,
  urls: Urls,
  jobs: readonly Job[],
  work: Work,
  results: Results,
): Promise<number> {
  const [budget, maxLag, begun] = [span(flags, 'time-budget'), span(flags, 'max-lag'), performance.now()]
  const pace = {
    limit: wholeNumber(flags, 'limit'),
    chunkSize: wholeNumber(flags, 'chunk-size'),
    pause: span(flags, 'pause'),
  }
  const signal = abortOnSignals()
  const lag = maxLag === undefined || flags['dry-run'] ? undefined : new LagWatch(urls, maxLag, say)
  try {
    for (const job of jobs) {
      const progress = flags.quiet || flags.json ? undefined : showProgress(job.table)
      const result = await work(job, {
        ...pace,
        signal,
        dryRun: flags['dry-run'],
        timeBudget: budget === undefined ? undefined : Math.max(0, budget - (performance.now() - begun)),
        shouldPause: lag?.shouldPause,
        onProgress: progress?.onProgress,
      }).finally(() => progress?.end())
      results.push({ table: job.table, ...result })
      if (!flags.json) console.log(summary(command, job.table, result))
      if (result.stopped === 'signal') return signal.reason as number
      if (result.stopped === 'time') return 4
    }
  } finally {
    await lag?.close()
  }
  return results.some((result) => result.skippedCount > 0) ? 3 : 0
}

async function runCommand(command: Command, flags: Flags, results: Results): Promise<number> {
  const warn = (warning: string) => say(`Warning: ${warning}`)
  const config = readConfig(flags)
  const jobs = jobsOf(command, flags, config)
  // First, since loading a Prisma config may add .env to the environment.
  const urls = findUrls(flags, warn)
  const settings: ArchiverOptions = {
    source: urls.source,
    target: urls.target,
    schema: flags['no-schema'] ? undefined : await findSchemaText(flags.schema ?? config.schema, urls.source, warn),
    tables: tableOptions(flags, config),
    serverSide: !flags['no-server-side'],
  }
  if (command !== 'restore' && command !== 'convert') checkTableNames(flags, config, settings.schema)
  const archiver = createArchiver(settings)
  try {
    if (command === 'status') return await showStatus(archiver, flags, jobs)
    if (command === 'purge' && !(await mayPurge(flags, jobs)))
      throw new TraitError('ARCHIVE_DECLINED', 'Nothing was purged.')
    const works: Record<typeof command, Work> = {
      move: (job, options) => archiver.move({ ...job, ...options, concurrency: wholeNumber(flags, 'concurrency') }),
      restore: ({ table, where, params, acceptTriggers }, options) =>
        archiver.restore({ table, where: where as string, params, acceptTriggers, ...options }),
      purge: ({ table, where, params, column, olderThan }, options) =>
        archiver.purge({ table, where, params, column, olderThan: olderThan as Date, ...options }),
      convert: ({ table }, options) => convert(settings, table, options),
    }
    const code = await runJobs(command, flags, urls, jobs, works[command], results)
    if (flags.json) console.log(toJson({ results }))
    return code
  } finally {
    await archiver.close()
  }
}

/** Runs the command, and gives its exit code. */
export async function main(argv: string[]): Promise<number> {
  const results: Results = []
  outliveReaders()
  try {
    const parsed = parseArguments(argv)
    if (typeof parsed !== 'string') return await runCommand(parsed.command, parsed.flags, results)
    process.stdout.write(parsed === 'help' ? USAGE : `${manifest.version}\n`)
    return 0
  } catch (error) {
    const code = error instanceof TraitError ? error.code : 'UNKNOWN'
    const misused = code === 'INVALID_OPTION'
    if (argv.includes('--json')) console.log(toJson({ results, error: { code, message: messageOf(error) } }))
    console.error(`prisma-archive: ${printable(messageOf(error))}${misused ? '\nSee prisma-archive --help.' : ''}`)
    return misused ? 2 : 1
  }
}
