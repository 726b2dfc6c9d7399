import { NONE, parseArguments } from './parse-arguments.ts'
import type { Argument, AttributeNode, Expression, FieldNode, Span } from './syntax.ts'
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
const ATTRIBUTE = new RegExp(String.raw`@[\w.]+(?:${ARGUMENTS})?`, 'g')
// A word, a string or a list of words, perhaps named, and spaced as `prisma format` spaces them.
const SIMPLE = String.raw`(?:\w+: )?(?:\w+|"[^"]*"|\[\w+(?:, \w+)*\])`
const SIMPLE_ARGUMENT = new RegExp(SIMPLE, 'g')
const SIMPLE_ARGUMENTS = new RegExp(String.raw`^\(${SIMPLE}(?:, ${SIMPLE})*\)$`)

/**
 * A short cut for the lines that make up nearly all of a schema, with the same result as the general parser.
 * A process reads its schema once, before V8 has optimised anything, so one match per line beats a call per token.
 */
export class PlainLines {
  private readonly source: string
  /** Most attributes and arguments repeat, as ` @default(now())` and `references: [id]` do. */
  private readonly attributeRuns = new Map<string, readonly AttributeNode[]>()
  private readonly argumentLists = new Map<string, readonly Argument[]>()
  private readonly simpleArguments = new Map<string, Argument>()

  constructor(source: string) {
    this.source = source
  }

  /** Adds the plain lines from `offset` on to `fields` and `attributes`, and returns where they end. */
  read(offset: number, fields: FieldNode[], attributes: (AttributeNode & Span)[]): number {
    let end = offset
    LINE.lastIndex = offset
    for (let line = LINE.exec(this.source); line; line = LINE.exec(this.source)) {
      const start = end + (line[1] ?? '').length
      end = LINE.lastIndex
      const name = line[2]
      if (name === undefined) {
        attributes.push({ name: line[6] ?? '', args: this.argumentsOf(line[7] ?? '()'), start, end })
        continue
      }
      const run = line[5]
      fields.push({
        name,
        type: line[3],
        typeArgs: NONE,
        isList: line[4] === '[]',
        isOptional: line[4] === '?',
        attributes: run ? this.attributesOf(run) : NONE,
        start,
        end,
      })
    }
    return end
  }

  private attributesOf(text: string): readonly AttributeNode[] {
    const known = this.attributeRuns.get(text)
    if (known) return known
    const run = (text.match(ATTRIBUTE) ?? []).map(this.attributeOf)
    this.attributeRuns.set(text, run)
    return run
  }

  /** Reads `@name` or `@name(...)`. */
  private readonly attributeOf = (text: string): AttributeNode => {
    const open = text.indexOf('(')
    if (open < 0) return { name: text.slice(1), args: NONE }
    return { name: text.slice(1, open), args: this.argumentsOf(text.slice(open)) }
  }

  private argumentsOf(text: string): readonly Argument[] {
    let args = this.argumentLists.get(text)
    if (!args) {
      args = SIMPLE_ARGUMENTS.test(text)
        ? (text.match(SIMPLE_ARGUMENT) ?? []).map(this.argumentOf)
        : parseArguments(new Tokens(text))
      this.argumentLists.set(text, args)
    }
    return args
  }

  private readonly argumentOf = (text: string): Argument => {
    let argument = this.simpleArguments.get(text)
    if (!argument) {
      const colon = text[0] === '"' ? -1 : text.indexOf(': ')
      argument =
        colon < 0
          ? { name: undefined, value: this.expressionOf(text) }
          : { name: text.slice(0, colon), value: this.expressionOf(text.slice(colon + 2)) }
      this.simpleArguments.set(text, argument)
    }
    return argument
  }

  private expressionOf(text: string): Expression {
    if (text[0] === '"') return { kind: 'string', text: text.slice(1, -1) }
    if (text[0] === '[') return { kind: 'list', args: text.slice(1, -1).split(', ').map(this.argumentOf) }
    return { kind: 'word', text }
  }
}
