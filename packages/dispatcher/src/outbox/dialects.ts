/** What the outbox needs to know of a database. */
export interface OutboxDialect {
  readonly quoteMark: string
  placeholder(position: number): string
  /** Locks rows, and passes over those that another relay holds. */
  readonly claimLock: string
  /** Runs before a claim, in its transaction. */
  readonly beforeClaim?: string
  /** The native types, one of which a column of long text must have. */
  readonly longTexts?: Readonly<Record<string, readonly string[]>>
  readonly countsUpBigInt: boolean
}

const STANDARD: OutboxDialect = {
  quoteMark: '"',
  placeholder: (position) => `$${position}`,
  claimLock: 'FOR UPDATE SKIP LOCKED',
  countsUpBigInt: true,
}

const DIALECTS: Readonly<Record<string, OutboxDialect>> = {
  postgresql: {
    ...STANDARD,
    // A queue's statistics are always stale. Expecting few pending rows, PostgreSQL would test and sort a whole backlog
    // for each claim, and spend longer compiling the query than running it.
    beforeClaim: "SELECT set_config('enable_sort', 'off', true) AS a, set_config('jit', 'off', true) AS b",
  },
  mysql: {
    ...STANDARD,
    quoteMark: '`',
    placeholder: () => '?',
    // A plain String holds 191 characters.
    longTexts: { payload: ['LongText', 'MediumText'], lastError: ['Text', 'MediumText', 'LongText'] },
  },
  sqlite: { ...STANDARD, placeholder: () => '?', claimLock: '', countsUpBigInt: false },
}

export function outboxDialect(provider: string): OutboxDialect {
  return DIALECTS[provider] ?? STANDARD
}
