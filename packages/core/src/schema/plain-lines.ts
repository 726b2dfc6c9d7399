import { NONE, parseArguments } from './parse-arguments.ts'
import type { Argument, AttributeNode, FieldNode } from './syntax.ts'
import { Tokens } from './tokens.ts'

// Arguments on one line, with no comment or escape, and with calls only one deep.
const FLAT = String.raw`[\w ,:.[\]-]|"[^"\\\r\n]*"`
const ARGUMENTS = String.raw`\((?:${FLAT}|\((?:${FLAT})*\))*\)`
const ATTRIBUTES = String.raw`(?: +@[\w.]+(?:${ARGUMENTS})?)*`
const END = String.raw`(?= *(?:[\r\n]|//))`
const GAP = String.raw`(?:\s|//.*[\r\n])*`
const LINE = new RegExp(
  String.raw`(${GAP})(?:(\w+)(?: +(\w+)(\[\]|\?)?)?(${ATTRIBUTES})|@@(\w+)(${ARGUMENTS}))${END}`,
  'y',
)
const ATTRIBUTE = new RegExp(String.raw`@([\w.]+)(${ARGUMENTS})?`, 'g')

/**
 * A short cut for the lines that make up nearly all of a schema, with the same result as the general parser.
 * A process reads its schema once, before V8 has optimised anything, so one match per line beats a call per token.
 */
export class PlainLines {
  private readonly source: string
  /** Most runs of attributes repeat, as ` @default(now())` does. Their offsets count from the run's start. */
  private readonly attributeRuns = new Map<string, readonly AttributeNode[]>()
  private readonly argumentLists = new Map<string, readonly Argument[]>()

  constructor(source: string) {
    this.source = source
  }

  /** Adds the plain lines from `offset` on to `fields` and `attributes`, and returns where they end. */
  read(offset: number, fields: FieldNode[], attributes: AttributeNode[]): number {
    let end = offset
    LINE.lastIndex = offset
    for (let line = LINE.exec(this.source); line; line = LINE.exec(this.source)) {
      const start = end + (line[1] ?? '').length
      end = LINE.lastIndex
      const name = line[2]
      if (name === undefined) {
        attributes.push({ name: line[6] ?? '', args: this.argumentsOf(line[7]), start, end })
        continue
      }
      const run = line[5]
      fields.push({
        name,
        type: line[3],
        typeArgs: NONE,
        isList: line[4] === '[]',
        isOptional: line[4] === '?',
        attributes: run ? this.attributesOf(run, end - run.length) : NONE,
        start,
        end,
      })
    }
    return end
  }

  private attributesOf(text: string, offset: number): AttributeNode[] {
    let run = this.attributeRuns.get(text)
    if (!run) {
      const found: AttributeNode[] = []
      for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
        found.push({
          name: match[1] ?? '',
          args: this.argumentsOf(match[2]),
          start: match.index,
          end: ATTRIBUTE.lastIndex,
        })
      }
      run = found
      this.attributeRuns.set(text, run)
    }
    return run.map(({ name, args, start, end }) => ({ name, args, start: start + offset, end: end + offset }))
  }

  private argumentsOf(text: string | undefined): readonly Argument[] {
    if (text === undefined) return NONE
    let args = this.argumentLists.get(text)
    if (!args) {
      args = parseArguments(new Tokens(text))
      this.argumentLists.set(text, args)
    }
    return args
  }
}
