import type { BlockNode, Span } from '@prisma-traits/core/syntax'
import type { Source } from './source.ts'

const BUILT_IN = 'String Boolean Int BigInt Float Decimal DateTime Json Bytes Unsupported'.split(' ')
const WITH_FIELDS = new Set(['model', 'view', 'type'])
const UNREADABLE = 'This line is not Prisma syntax that the checker knows. Run prisma validate for the cause.'

/** Core's parser passes over what it cannot read. Here that would hide findings, or let `--fix` edit a broken file. */
export function assertWellFormed(sources: readonly Source[]): void {
  const declared = new Map<string, string>()
  for (const source of sources) {
    assertOnly(source, { start: 0, end: source.code.length }, source.blocks)
    const last = source.comments.at(-1)
    const comment = last ? source.file.text.slice(last.start, last.end) : ''
    if (last && comment.startsWith('/*') && !comment.endsWith('*/')) {
      throw source.error(last.start, 'This comment has no closing */.')
    }
    for (const block of source.blocks) {
      assertBlock(source, block)
      if (block.keyword === 'datasource' || block.keyword === 'generator') continue
      const first = declared.get(block.name)
      if (first) throw source.error(block.start, `${block.name} is already declared at ${first}.`)
      declared.set(block.name, `${source.file.name}:${source.lineAt(block.start)}`)
    }
  }
  for (const source of sources) {
    for (const block of source.blocks.filter(({ keyword }) => WITH_FIELDS.has(keyword))) {
      const field = block.fields.find(({ type = '' }) => !declared.has(type) && !BUILT_IN.includes(type))
      if (!field) continue
      const cause = `the unknown type ${field.type}. If the schema has several files, pass their folder.`
      throw source.error(field.start, `${block.name}.${field.name} has ${field.type ? cause : 'no type.'}`)
    }
  }
}

function assertBlock(source: Source, block: BlockNode): void {
  const { code } = source
  const body = { start: code.indexOf('{', block.start) + 1, end: block.end - 1 }
  if (code[body.end] !== '}' || !isBalanced(code.slice(block.start, block.end), '{', '}')) {
    throw source.error(block.start, `${block.keyword} ${block.name} has no closing brace.`)
  }
  if (!WITH_FIELDS.has(block.keyword)) return
  const members = [...block.fields, ...block.attributes].sort((a, b) => a.start - b.start)
  assertOnly(source, body, members)
  for (const { start, end } of members) {
    const text = code.slice(start, end)
    const sharesBrace = source.lineEnd(body.start) > start || source.lineEnd(end) > body.end
    if (sharesBrace || text.includes('"') || !isBalanced(text, '(', ')') || !isBalanced(text, '[', ']')) {
      throw source.error(start, UNREADABLE)
    }
  }
}

/** Refuses anything but space and comments around the `nodes` of `range`. */
function assertOnly(source: Source, range: Span, nodes: readonly Span[]): void {
  let from = range.start
  for (const { start, end } of [...nodes, { start: range.end, end: range.end }]) {
    const stray = source.code.slice(from, start).search(/[\S\uFEFF]/)
    if (stray >= 0) throw source.error(from + stray, UNREADABLE)
    from = end
  }
}

function isBalanced(text: string, open: string, close: string): boolean {
  return text.split(open).length === text.split(close).length
}
