import type { SchemaFile } from '@prisma-traits/core/project'
import { type Checked, check } from './check.ts'
import type { Finding, Repair } from './finding.ts'
import { IndexNames } from './index-names.ts'
import { fieldInsertions, type Insertion, indexInsertion } from './insertions.ts'
import type { Options } from './options.ts'

export interface Result extends Checked {
  readonly fixed: readonly Finding[]
}

/** Makes every repair, in memory. A file that needs none is returned as the same object. */
export function fix(files: readonly SchemaFile[], options: Options): Result {
  let checked = check(files, options)
  let fixed: readonly Finding[] = []
  // Fields go first, because a new marker needs an index, and a new id changes which keys there are.
  for (const kinds of [['utf8', 'field'], ['index']]) {
    const due = checked.findings.filter(({ repair }) => repair && kinds.includes(repair.kind))
    if (due.length === 0) continue
    fixed = fixed.concat(due)
    checked = check(repairFiles(checked, due), options)
  }
  return { ...checked, fixed }
}

function repairFiles({ files, project }: Checked, due: readonly Finding[]): SchemaFile[] {
  const repairs = new Map<string | null, Repair[]>()
  for (const { model, repair } of due) if (repair) append(repairs, model, [repair])
  const names = new IndexNames(project.schema)
  const insertions = new Map<SchemaFile, Insertion[]>()
  for (const subject of project.subjects) {
    const own = repairs.get(subject.model.name) ?? []
    const fields = own.filter((repair) => repair.kind === 'field')
    const indexes = withoutPrefixes(own.flatMap((repair) => (repair.kind === 'index' ? [repair.fields] : [])))
    const lines = indexes.map((index) => names.declare(subject.model, index))
    append(insertions, subject.source.file, [...fieldInsertions(subject, fields), ...indexInsertion(subject, lines)])
  }
  const recoded = new Set(due.filter(({ repair }) => repair?.kind === 'utf8').map(({ file }) => file))
  return files.map((file) => {
    const text = insert(file.text, insertions.get(file) ?? [])
    if (recoded.has(file.name)) return { ...file, text, encoding: 'UTF-8', hasMark: false }
    return text === file.text ? file : { ...file, text }
  })
}

/** An index on (a, b) serves a foreign key on (a) as well. */
function withoutPrefixes(indexes: readonly (readonly string[])[]): (readonly string[])[] {
  const kept: (readonly string[])[] = []
  for (const index of indexes.toSorted((a, b) => b.length - a.length)) {
    if (!kept.some((other) => other.slice(0, index.length).every((name) => index.includes(name)))) kept.push(index)
  }
  return kept
}

function insert(text: string, insertions: readonly Insertion[]): string {
  let result = ''
  let from = 0
  for (const insertion of insertions.toSorted((a, b) => a.offset - b.offset)) {
    result += text.slice(from, insertion.offset) + insertion.text
    from = insertion.offset
  }
  return result + text.slice(from)
}

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, values: readonly Value[]): void {
  const list = map.get(key) ?? []
  list.push(...values)
  map.set(key, list)
}
