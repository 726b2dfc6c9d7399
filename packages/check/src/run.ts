import { resolve } from 'node:path'
import { TraitError } from '@prisma-traits/core'
import { findSchema, readFiles } from '@prisma-traits/core/project'
import manifest from '../package.json' with { type: 'json' }
import { forecast } from './adopt/forecast.ts'
import { adoptionText } from './adopt/report.ts'
import { check } from './check.ts'
import { writeFiles } from './files.ts'
import { fix } from './fix.ts'
import { HELP, readOptions } from './options.ts'
import { readProject } from './project.ts'
import { errorJson, reportJson, reportText, toJson } from './report.ts'

const ADVICE = "Pass the schema's path, as in: prisma-traits-check prisma/schema.prisma"

interface Outcome {
  /** 0: nothing to report. 1: findings. 2: the check could not run. */
  readonly exitCode: 0 | 1 | 2
  readonly stdout: string
  readonly stderr: string
}

/** The whole command, apart from printing. */
export async function run(args: readonly string[], cwd: string): Promise<Outcome> {
  try {
    const options = readOptions(args)
    if (options.help) return { exitCode: 0, stdout: HELP, stderr: '' }
    if (options.version) return { exitCode: 0, stdout: `${manifest.version}\n`, stderr: '' }
    const { schema, config } = options
    const files = readFiles(schema === undefined ? await findSchema(cwd, ADVICE, config) : resolve(cwd, schema), cwd)
    if (options.adopt) {
      const adoption = forecast(readProject(files, options))
      return { exitCode: 0, stdout: options.json ? toJson({ adoption }) : adoptionText(adoption), stderr: '' }
    }
    const result = options.fix ? fix(files, options) : { ...check(files, options), fixed: [] }
    writeFiles(result.files.filter((file) => !files.includes(file)))
    const stdout = options.json ? reportJson(result) : reportText(result)
    return { exitCode: result.findings.length > 0 ? 1 : 0, stdout, stderr: '' }
  } catch (error) {
    // Left to Node, a crash would exit with 1, which CI reads as findings.
    const { code, message } =
      error instanceof TraitError ? error : { code: 'UNEXPECTED', message: String((error as Error).stack) }
    return args.includes('--json')
      ? { exitCode: 2, stdout: errorJson(code, message), stderr: '' }
      : { exitCode: 2, stdout: '', stderr: `${message}\n` }
  }
}
