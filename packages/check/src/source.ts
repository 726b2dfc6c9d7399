import { TraitError } from '@prisma-traits/core'
import type { SchemaFile } from '@prisma-traits/core/project'
import { type BlockNode, parse, type Span } from '@prisma-traits/core/syntax'

const STRING_OR_COMMENT = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)/g

/** A parsed file. */
export class Source {
  readonly file: SchemaFile
  readonly blocks: readonly BlockNode[]
  readonly comments: readonly Span[]
  /** The text at the same offsets, with spaces for comments and underscores for strings. */
  readonly code: string
  private readonly lineStarts: readonly number[]

  constructor(file: SchemaFile) {
    const comments: Span[] = []
    this.file = file
    this.blocks = parse(file.text)
    this.comments = comments
    this.code = file.text.replace(STRING_OR_COMMENT, (match, start: number) => {
      if (match.startsWith('"')) return '_'.repeat(match.length)
      comments.push({ start, end: start + match.length })
      return ' '.repeat(match.length)
    })
    this.lineStarts = [0, ...Array.from(file.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]
  }

  /** Counts from 1. */
  lineAt(offset: number): number {
    let low = 0
    let high = this.lineStarts.length
    while (low < high) {
      const middle = (low + high) >>> 1
      if ((this.lineStarts[middle] as number) <= offset) low = middle + 1
      else high = middle
    }
    return low
  }

  lineStart(offset: number): number {
    return this.lineStarts[this.lineAt(offset) - 1] as number
  }

  /** The first line break from `offset` on that is not inside a comment. */
  lineEnd(offset: number): number {
    const rest = /[^\r\n]*/y
    rest.lastIndex = offset
    rest.test(this.code)
    return rest.lastIndex
  }

  error(offset: number, message: string): TraitError {
    return new TraitError('INVALID_SCHEMA', `${this.file.name}:${this.lineAt(offset)}: ${message}`)
  }
}
