import { join, relative, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { TraitError } from '@prisma-traits/core'
import { findMigrations } from '@prisma-traits/core/project'
import manifest from '../../package.json' with { type: 'json' }
import { type Client, loadClient } from './client.ts'
import { dueMigrations, writeMigration } from './migrations.ts'

const HELP = `Usage: prisma-traits-triggers <command> <module that exports your client> [options]

Commands:
  write   Write a migration with the triggers, unless the last one is still right
  check   Check that the migrations and the client's database have the triggers

Options:
  --migrations <folder>  Default: that of the Prisma config, or else the one beside the schema
  --only <what>          With check: migrations, which needs no database, or database
  -h, --help             Print this text
  -v, --version          Print the version

Exit codes: 0 all is well, 1 the triggers are missing, stale or left over, 2 the command could not run.
`

const FLAGS = {
  migrations: { type: 'string' },
  only: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

interface Outcome {
  readonly exitCode: 0 | 1 | 2
  readonly stdout: string
  readonly stderr: string
}

const said = (exitCode: 0 | 1, lines: readonly string[]): Outcome => ({
  exitCode,
  stdout: `${lines.join('\n')}\n`,
  stderr: '',
})
const invalid = (message: string): TraitError =>
  new TraitError('INVALID_OPTION', `${message} See prisma-traits-triggers --help.`)

/** The whole command, apart from printing. */
export async function run(args: readonly string[], cwd: string): Promise<Outcome> {
  let client: Client | undefined
  try {
    const { values, positionals } = parseArgs({ args: [...args], options: FLAGS, allowPositionals: true })
    if (values.help || values.version) return said(0, [values.help ? HELP.trimEnd() : manifest.version])
    const [[command, file, extra], { only }] = [positionals, values]
    if ((command !== 'write' && command !== 'check') || !file || extra)
      throw invalid('Give write or check, and then the module that exports your client.')
    if (only !== undefined && (command !== 'check' || !['migrations', 'database'].includes(only)))
      throw invalid('--only is for check, and takes migrations or database.')
    client = await loadClient(cwd, file)

    const faults: string[] = []
    if (only !== 'database') {
      const folder = values.migrations
        ? resolve(cwd, values.migrations)
        : await findMigrations(cwd, 'Pass --migrations.')
      const due = dueMigrations(folder, await client.$triggerSql(), new Date())
      if (command === 'write') {
        for (const migration of due) writeMigration(folder, migration)
        const lines = due.map(({ name, reason }) => `${reason} Wrote ${relative(cwd, join(folder, name))}.`)
        return said(
          0,
          due.length > 0 ? [...lines, 'Apply it with prisma migrate.'] : ['The migrations have the triggers already.'],
        )
      }
      faults.push(...due.map(({ reason }) => `${reason} Run prisma-traits-triggers write.`))
    }
    if (only !== 'migrations') {
      const { missing, stale, leftOver } = await client.$checkTriggers()
      for (const [what, names] of Object.entries({
        'Missing from': missing,
        'Stale in': stale,
        'Left over in': leftOver,
      }))
        faults.push(...names.map((name) => `${what} the database: ${name}`))
    }
    return faults.length > 0 ? said(1, faults) : said(0, ['The triggers match the chain.'])
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException
    const safe = String(message || code)
      .replace(/(:\/\/[^\s:/]*:)\S*@/g, '$1***@')
      .replace(/(password=)[^\s;&]*/gi, '$1***')
    return { exitCode: 2, stdout: '', stderr: `${safe}\n` }
  } finally {
    await client?.$disconnect().catch(() => {})
  }
}
