import type { Argument, Expression } from './syntax.ts'
import { type Tokens, unquote } from './tokens.ts'

/** Real schemas nest four deep. Arguments past this depth are skipped like any unknown syntax. */
const MAX_DEPTH = 32
export const NONE: readonly never[] = []

/** The `(...)` at the cursor, if there is one. Brackets that do not close cost only the rest of their line. */
export function parseArguments(tokens: Tokens): readonly Argument[] {
  if (!tokens.at('(')) return NONE
  const { start } = tokens
  const args = parseBracketed(tokens, ')', 0)
  if (args) return args
  tokens.seek(start)
  while (!tokens.is('newline') && !tokens.is('end')) tokens.next()
  return NONE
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
  return args.slice()
}

export function parseExpression(tokens: Tokens, depth: number): Expression | undefined {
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
