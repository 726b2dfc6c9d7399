import type { Span } from '@prisma-traits/core/syntax'

export const RULES = [
  'missing-id',
  'missing-timestamps',
  'missing-actor',
  'missing-marker',
  'duplicate-field',
  'wrong-type',
  'blocked-unique',
  'unmarked-cascade',
  'implicit-on-delete',
  'missing-foreign-key-index',
  'missing-marker-index',
  'encoding',
] as const

export type RuleName = (typeof RULES)[number]

export interface NewField {
  readonly kind: 'field'
  readonly name: string
  readonly type: string
  readonly attributes: string
  /** An id goes at the top of its model. */
  readonly isFirst: boolean
}

export type Repair =
  NewField | { readonly kind: 'index'; readonly fields: readonly string[] } | { readonly kind: 'utf8' }

/** What a rule says about one model. */
export interface Problem {
  readonly rule: RuleName
  readonly at: Span
  readonly fields: readonly string[]
  readonly message: string
  readonly fix: string
  /** Set where `--fix` can do it. */
  readonly repair?: Repair | undefined
}

export interface Finding extends Omit<Problem, 'at'> {
  readonly file: string
  readonly line: number
  readonly model: string | null
}
