import type { FieldNode } from '@prisma-traits/core/syntax'
import type { NewField } from './finding.ts'
import type { Subject } from './project.ts'
import type { Source } from './source.ts'

/** Every repair adds whole lines, and leaves the others as they are. */
export interface Insertion {
  readonly offset: number
  readonly text: string
}

/** An id goes first and other fields after the last column, each lined up with the field beside it. */
export function fieldInsertions({ model, block, source }: Subject, fields: readonly NewField[]): Insertion[] {
  const last = block.fields.findLast(({ name }) => model.fields.has(name)) ?? block.fields.at(-1)
  const lines = (isFirst: boolean, beside: FieldNode | undefined) => {
    const group = fields.filter((field) => field.isFirst === isFirst)
    return group.length > 0 ? layOut(group, source, block.fields, beside) : []
  }
  return [
    ...linesAfter(source, block.start, lines(true, block.fields[0])),
    ...linesAfter(source, last?.end ?? block.start, lines(false, last)),
  ]
}

/** Indexes go after the last index, or else at the end of the model. */
export function indexInsertion({ block, source }: Subject, lines: readonly string[]): Insertion[] {
  const attribute = block.attributes.findLast(({ name }) => name === 'index') ?? block.attributes.at(-1)
  const last = attribute ?? block.fields.at(-1)
  if (!last || lines.length === 0) return []
  const indented = lines.map((line) => indentOf(source, last.start) + line)
  return linesAfter(source, last.end, attribute ? indented : ['', ...indented])
}

function linesAfter(source: Source, after: number, lines: readonly string[]): Insertion[] {
  if (lines.length === 0) return []
  const offset = source.lineEnd(after)
  const lineBreak = /^\r\n?/.exec(source.code.slice(offset, offset + 2))?.[0] ?? '\n'
  return [{ offset, text: lines.map((line) => lineBreak + line).join('') }]
}

function layOut(
  fields: readonly NewField[],
  source: Source,
  all: readonly FieldNode[],
  beside: FieldNode | undefined,
): string[] {
  const indent = beside ? indentOf(source, beside.start) : '  '
  const textOf = ({ start, end }: FieldNode) => source.code.slice(start, end)
  const typeColumn = (node: FieldNode) => /^\S+ +/.exec(textOf(node))?.[0].length ?? 0
  const isAligned = all.some((node) => typeColumn(node) > node.name.length + 1)
  if (!beside || !isAligned) {
    return fields.map(({ name, type, attributes }) => `${indent}${name} ${type} ${attributes}`.trimEnd())
  }
  const usual = typeColumn(beside)
  const attributed = all
    .filter((node) => node.attributes.length > 0 && typeColumn(node) === usual)
    .sort((a, b) => Math.abs(a.start - beside.start) - Math.abs(b.start - beside.start))[0]
  const nameWidth = Math.max(usual - 1, ...fields.map(({ name }) => name.length))
  const typeWidth = Math.max(
    attributed ? textOf(attributed).indexOf('@') - usual - 1 : 0,
    ...fields.map(({ type }) => type.length),
  )
  return fields.map(({ name, type, attributes }) =>
    `${indent}${name.padEnd(nameWidth)} ${type.padEnd(typeWidth)} ${attributes}`.trimEnd(),
  )
}

function indentOf(source: Source, offset: number): string {
  return /^[ \t]*/.exec(source.file.text.slice(source.lineStart(offset), offset))?.[0] ?? ''
}
