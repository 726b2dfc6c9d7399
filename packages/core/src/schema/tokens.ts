/** A `symbol` is `@@` or any single character that fits no other kind. */
type TokenKind = 'word' | 'string' | 'symbol' | 'newline' | 'end'

// Regular expressions run as machine code almost at once, while a loop over characters would still be
// interpreted for most of the one time that a process reads its schema.
const BLANK = /(?:[^\S\r\n]+|\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$))*/y
// Names, dotted names and numbers. Outside strings and comments, only a name can hold a non-ASCII character.
const WORD = /[^\s!-,/:-@[-^`{-~]+/y
const NEWLINES = /(?:\s+|\/\/[^\r\n]*)+/y
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y

/** A cursor over a schema's tokens, which passes over spaces, byte-order marks and comments. */
export class Tokens {
  kind: TokenKind = 'end'
  text = ''
  start = 0
  end = 0
  /** Where the token before this one ended. */
  previousEnd = 0
  private readonly source: string

  constructor(source: string) {
    this.source = source
    this.next()
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const { source, text } = this
    this.previousEnd = this.end
    BLANK.lastIndex = this.end
    BLANK.test(source)
    const start = BLANK.lastIndex
    const first = source[start]
    let end = start + 1
    if (first === undefined) {
      this.kind = 'end'
      end = start
    } else if (first === '\n' || first === '\r') {
      this.kind = 'newline'
      NEWLINES.lastIndex = start
      NEWLINES.test(source)
      end = NEWLINES.lastIndex
    } else {
      const pattern = first === '"' ? STRING : WORD
      pattern.lastIndex = start
      if (pattern.test(source)) {
        this.kind = first === '"' ? 'string' : 'word'
        end = pattern.lastIndex
      } else {
        this.kind = 'symbol'
        if (first === '@' && source[end] === '@') end++
      }
    }
    this.start = start
    this.end = end
    this.text = this.kind === 'newline' ? '\n' : source.slice(start, end)
    return text
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind
  }

  at(text: string): boolean {
    return this.text === text
  }

  /** Moves on if the current token is `text`. */
  take(text: string): boolean {
    if (this.text !== text) return false
    this.next()
    return true
  }

  skipNewlines(): void {
    while (this.kind === 'newline') this.next()
  }

  /** Moves to the first token at or after `offset`. */
  seek(offset: number): void {
    this.end = offset
    this.next()
  }
}

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** The value of a string token. */
export function unquote(token: string): string {
  const text = token.slice(1, -1)
  if (!text.includes('\\')) return text
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, hex: string | undefined, character: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  )
}
