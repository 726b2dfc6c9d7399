import type { Dialect } from './dialects/types.ts'
import { invalidOption } from './errors.ts'

/** A parameter that the archiver has already written as SQL. */
export class Written {
  readonly sql: string

  constructor(sql: string) {
    this.sql = sql
  }
}

function parameter(dialect: Dialect, value: unknown): string {
  if (value instanceof Written) return value.sql
  if (value === null) return 'NULL'
  if (typeof value === 'string') return dialect.text(value)
  if (typeof value === 'boolean') return String(value)
  // In brackets, so that `1-?` cannot turn into a comment.
  if (typeof value === 'bigint' || Number.isFinite(value)) return (value as number) < 0 ? `(${value})` : String(value)
  if (value instanceof Date && !Number.isNaN(value.getTime())) return dialect.conditions.date(value)
  if (value instanceof Uint8Array) return dialect.conditions.bytes(Buffer.from(value).toString('hex'))
  if (Array.isArray(value) && value.length > 0) return value.map((item) => parameter(dialect, item)).join(', ')
  throw invalidOption(
    'Each of params must be text, a number, a boolean, a Date, bytes, null or a list that is not empty.',
  )
}

/**
 * The user's SQL with its parameters filled in, as one term. It is refused if it could reach out of its brackets,
 * as `1) OR (1` would, and so replace the test for deleted rows that it should narrow.
 */
export function conditionSql(dialect: Dialect, sql: string, params: readonly unknown[] = []): string {
  const refuse = (problem: string): never => {
    throw invalidOption(`where must be one SQL condition, but it has ${problem}.`)
  }
  const syntax = dialect.conditions
  const tokens = new RegExp(
    `(${syntax.quoted.source})|(${syntax.commentStart.source})|\\$\\w*\\$|\\$\\d+|[?();'"\`]`,
    'gs',
  )
  const all = [...sql.matchAll(tokens)].map(([token]) => token)
  const keepsMarks =
    all.some((token) => /^\$\d+$/.test(token)) || (syntax.questionMarkIsOperator && params.length === 0)
  const used = new Set<number>()
  let depth = 0
  const filled = sql.replace(tokens, (token, quoted?: string, commented?: string) => {
    if (quoted !== undefined || (token === '?' && keepsMarks)) return token
    if (commented !== undefined) return refuse('a comment')
    if (token === '(' || token === ')') {
      depth += token === '(' ? 1 : -1
      return depth < 0 ? refuse('a closing bracket with no opening one') : token
    }
    if (token !== '?' && !/^\$\d+$/.test(token)) return refuse(token === ';' ? 'a semicolon' : `a stray ${token}`)
    const place = token === '?' ? used.size : Number(token.slice(1)) - 1
    if (place < 0 || place >= params.length) return refuse(`more placeholders than the ${params.length} in params`)
    used.add(place)
    return ` ${parameter(dialect, params[place])} `
  })
  if (depth > 0) refuse('a bracket that is not closed')
  if (used.size < params.length) refuse(`fewer placeholders than the ${params.length} in params`)
  return `(${filled})`
}
