import { NONE, parseArguments, parseExpression } from './parse-arguments.ts'
import { PlainLines } from './plain-lines.ts'
import type { Argument, AttributeNode, BlockNode, FieldNode, Span } from './syntax.ts'
import { Tokens } from './tokens.ts'

/** Parses a schema into blocks. It never throws: Prisma has validated the text, and may be newer than this parser. */
export function parse(text: string): BlockNode[] {
  const tokens = new Tokens(text)
  const blocks: BlockNode[] = []
  const plain = new PlainLines(text)
  while (!tokens.is('end')) {
    const block = parseBlock(tokens, plain)
    if (block) blocks.push(block)
    else skipLine(tokens)
    tokens.take('}')
    tokens.skipNewlines()
  }
  return blocks
}

function parseBlock(tokens: Tokens, plain: PlainLines): BlockNode | undefined {
  const { start } = tokens
  if (!tokens.is('word')) return undefined
  const keyword = tokens.next()
  if (!tokens.is('word')) return undefined
  const name = tokens.next()
  while (!tokens.at('{') && !atLineEnd(tokens)) tokens.next()
  tokens.skipNewlines()
  if (!tokens.take('{')) {
    tokens.seek(start)
    return undefined
  }

  const fields: FieldNode[] = []
  const attributes: (AttributeNode & Span)[] = []
  const settings: Argument[] = []
  for (;;) {
    tokens.seek(plain.read(tokens.start, fields, attributes))
    tokens.skipNewlines()
    if (tokens.is('end') || tokens.take('}')) break
    if (tokens.at('@@')) {
      while (tokens.at('@@')) {
        const { start } = tokens
        attributes.push({ ...parseAttribute(tokens), start, end: tokens.previousEnd })
      }
    } else if (tokens.is('word')) {
      const { start } = tokens
      const name = tokens.next()
      if (tokens.take('=')) {
        const value = parseExpression(tokens, 0)
        if (value) settings.push({ name, value })
      } else {
        fields.push(parseField(tokens, name, start))
      }
    }
    skipLine(tokens)
  }
  return { keyword, name, fields, attributes, settings, start, end: tokens.previousEnd }
}

function parseField(tokens: Tokens, name: string, start: number): FieldNode {
  const type = tokens.is('word') ? tokens.next() : undefined
  const typeArgs = parseArguments(tokens)
  const isList = tokens.take('[') && tokens.take(']')
  const isOptional = tokens.take('?')
  let attributes: readonly AttributeNode[] = NONE
  while (!atLineEnd(tokens) && !tokens.at('{')) {
    if (tokens.at('@')) attributes = attributes.concat(parseAttribute(tokens))
    else tokens.next()
  }
  return { name, type, typeArgs, isList, isOptional, attributes, start, end: tokens.previousEnd }
}

function parseAttribute(tokens: Tokens): AttributeNode {
  tokens.next()
  const name = tokens.is('word') ? tokens.next() : ''
  return { name, args: parseArguments(tokens) }
}

function atLineEnd({ kind, text }: Tokens): boolean {
  return kind === 'newline' || kind === 'end' || text === '}'
}

/** Skips to the end of the line, and over any braces that open on it. */
function skipLine(tokens: Tokens): void {
  let depth = 0
  while (depth > 0 ? !tokens.is('end') : !atLineEnd(tokens)) {
    const text = tokens.next()
    if (text === '{') depth++
    else if (text === '}') depth--
  }
}
