import type { SchemaFile } from '@prisma-traits/core/project'
import type { Finding } from './finding.ts'
import type { Options } from './options.ts'
import { type Project, readProject } from './project.ts'
import { checkDuplicates } from './rules/duplicates.ts'
import { checkId } from './rules/id.ts'
import { checkIndexes } from './rules/indexes.ts'
import { checkMarker } from './rules/marker.ts'
import { checkRelations } from './rules/relations.ts'
import { checkStamps } from './rules/stamps.ts'
import { checkUniques } from './rules/uniques.ts'
import { isSilenced } from './silences.ts'

export interface Checked {
  readonly files: readonly SchemaFile[]
  readonly project: Project
  /** In the order of files, then of lines. */
  readonly findings: readonly Finding[]
}

const CHECKS = [checkId, checkStamps, checkMarker, checkDuplicates, checkUniques, checkRelations, checkIndexes]

export function check(files: readonly SchemaFile[], options: Options): Checked {
  const project = readProject(files, options)
  const inModels = project.subjects.flatMap((subject) => {
    const { source, model, silences } = subject
    if (project.only?.has(model) === false) return []
    return CHECKS.flatMap((rule) => rule(subject, project))
      .filter((problem) => !isSilenced(problem, silences))
      .map(({ at, ...rest }) => ({ ...rest, file: source.file.name, line: source.lineAt(at.start), model: model.name }))
  })
  const order = new Map(files.map(({ name }, index) => [name, index]))
  const findings = [...files.flatMap(checkEncoding), ...inModels]
    .filter(({ rule }) => !options.skip.has(rule))
    .sort((a, b) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0) || a.line - b.line)
  return { files, project, findings }
}

function checkEncoding({ name, encoding, hasMark }: SchemaFile): Finding[] {
  if (encoding === 'UTF-8' && !hasMark) return []
  const fault = encoding === 'UTF-8' ? 'starts with a byte-order mark' : `is saved as ${encoding}`
  return [
    {
      rule: 'encoding',
      file: name,
      line: 1,
      model: null,
      fields: [],
      message: `The file ${fault}, which Prisma refuses.`,
      fix: 'Save it as UTF-8 with no byte-order mark.',
      repair: { kind: 'utf8' },
    },
  ]
}
