import { suggest } from '@prisma-traits/core'
import type { BlockNode } from '@prisma-traits/core/syntax'
import { type Problem, RULES } from './finding.ts'
import type { Source } from './source.ts'

export interface Silence {
  readonly rule: string
  /** Where there are any, only findings about exactly these fields are silenced. */
  readonly fields: readonly string[]
}

const DIRECTIVE = /^[\s/*]*prisma-traits-check-ignore(?=\s|\*|$)(.*)$/gm
const ITEM = /([^\s,(]+)(?:\s*\(([^)]*)\))?/g

/** Reads `// prisma-traits-check-ignore rule, rule(field) -- reason`, in a model or above it. */
export function readSilences(source: Source): Map<BlockNode, Silence[]> {
  const silences = new Map<BlockNode, Silence[]>()
  let index = 0
  for (const { start, end } of source.comments) {
    // A comment after a closing brace, on the same line, still belongs to that block.
    while (source.blocks[index] && source.lineEnd((source.blocks[index] as BlockNode).end) <= start) index++
    const block = source.blocks[index]
    for (const line of source.file.text.slice(start, end).split(/[\r\n]/)) {
      for (const [, list = ''] of line.matchAll(DIRECTIVE)) {
        const refuse = (why: string) => source.error(start, `prisma-traits-check-ignore ${why}`)
        if (block?.keyword !== 'model' && block?.keyword !== 'view') throw refuse('belongs in a model or above one.')
        const items = [...list.replace(/(\s--|\*\/).*/, '').matchAll(ITEM)]
        if (items.length === 0) throw refuse("needs a rule's name, or all.")
        const found = silences.get(block) ?? []
        silences.set(block, found)
        for (const [, rule = '', names = ''] of items) {
          if (rule !== 'all' && !RULES.some((known) => known === rule)) {
            throw refuse(`names no rule with "${rule}".${suggest(rule, RULES)} A reason goes after " -- ".`)
          }
          found.push({ rule, fields: names.match(/[^\s,]+/g) ?? [] })
        }
      }
    }
  }
  return silences
}

export function isSilenced(problem: Problem, silences: readonly Silence[]): boolean {
  const key = (fields: readonly string[]) => fields.toSorted().join()
  return silences.some(
    ({ rule, fields }) =>
      (rule === 'all' || rule === problem.rule) && (fields.length === 0 || key(fields) === key(problem.fields)),
  )
}
