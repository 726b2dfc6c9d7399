import type { Argument, AttributeNode, BlockNode, Expression, FieldNode } from './syntax.ts'
import { Tokens, unquote } from './tokens.ts'

/** Real schemas nest four deep. Arguments past this depth are skipped like any unknown syntax. */
const MAX_DEPTH = 32
const NO_ARGUMENTS: readonly Argument[] = []

/** Parses a schema into blocks. It never throws: Prisma has validated the text, and may be newer than this parser. */
export function parse(text: string): BlockNode[] {
  const tokens = new Tokens(text)
  const blocks: BlockNode[] = []
  while (!tokens.is('end')) {
    const block = parseBlock(tokens)
    if (block) blocks.push(block)
    else skipLine(tokens)
    tokens.take('}')
    tokens.skipNewlines()
  }
  return blocks
}

function parseBlock(tokens: Tokens): BlockNode | undefined {
  const { start } = tokens
  if (!tokens.is('word')) return undefined
  const keyword = tokens.next()
  if (!tokens.is('word')) return undefined
  const name = tokens.next()
  while (!tokens.at('{') && !atLineEnd(tokens)) tokens.next()
  tokens.skipNewlines()
  if (!tokens.take('{')) {
    tokens.rewind(start)
    return undefined
  }

  const fields: FieldNode[] = []
  const attributes: AttributeNode[] = []
  const settings: Argument[] = []
  for (tokens.skipNewlines(); !tokens.is('end') && !tokens.take('}'); tokens.skipNewlines()) {
    if (tokens.at('@@')) {
      while (tokens.at('@@')) attributes.push(parseAttribute(tokens))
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
  const attributes: AttributeNode[] = []
  while (!atLineEnd(tokens) && !tokens.at('{')) {
    if (tokens.at('@')) attributes.push(parseAttribute(tokens))
    else tokens.next()
  }
  return { name, type, typeArgs, isList, isOptional, attributes, start, end: tokens.previousEnd }
}

function parseAttribute(tokens: Tokens): AttributeNode {
  const { start } = tokens
  tokens.next()
  const name = tokens.is('word') ? tokens.next() : ''
  const args = parseArguments(tokens)
  return { name, args, start, end: tokens.previousEnd }
}

/** The `(...)` at the cursor, if there is one. Brackets that do not close cost only the rest of their line. */
function parseArguments(tokens: Tokens): readonly Argument[] {
  if (!tokens.at('(')) return NO_ARGUMENTS
  const { start } = tokens
  const args = parseBracketed(tokens, ')', 0)
  if (args) return args
  tokens.rewind(start)
  while (!tokens.is('newline') && !tokens.is('end')) tokens.next()
  return NO_ARGUMENTS
}

function parseBracketed(tokens: Tokens, close: string, depth: number): Argument[] | undefined {
  if (depth > MAX_DEPTH) return undefined
  const args: Argument[] = []
  tokens.next()
  while (!tokens.take(close)) {
    if (tokens.is('end') || tokens.at('}') || tokens.at('@') || tokens.at('@@')) return undefined
    if (!atExpression(tokens)) {
      tokens.next()
      continue
    }
    let name: string | undefined
    let value = parseExpression(tokens, depth)
    if (value && tokens.take(':')) {
      name = value.text
      tokens.skipNewlines()
      if (!atExpression(tokens)) continue
      value = parseExpression(tokens, depth)
    }
    if (!value) return undefined
    args.push({ name, value })
  }
  return args
}

function parseExpression(tokens: Tokens, depth: number): Expression | undefined {
  if (tokens.is('string')) return { kind: 'string', text: unquote(tokens.next()) }
  if (tokens.is('word')) {
    const text = tokens.next()
    if (!tokens.at('(')) return { kind: 'word', text }
    const args = parseBracketed(tokens, ')', depth + 1)
    return args && { kind: 'call', text, args }
  }
  if (!atExpression(tokens)) return undefined
  const close = tokens.at('{') ? '}' : tokens.at('[') ? ']' : ')'
  const args = parseBracketed(tokens, close, depth + 1)
  return args && { kind: close === '}' ? 'object' : 'list', args }
}

function atExpression({ kind, text }: Tokens): boolean {
  return kind === 'word' || kind === 'string' || text === '[' || text === '{' || text === '('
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
