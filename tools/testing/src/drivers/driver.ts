export type Row = Record<string, unknown>

export type Grants = Readonly<Record<string, string>>

/** A new database, and one connection to it that no Prisma client shares. */
export interface Driver {
  readonly url: string
  execute(sql: string): Promise<void>
  query(sql: string): Promise<Row[]>
  createRole(grants: Grants): Promise<string>
  reset(): Promise<void>
  drop(): Promise<void>
}

/** An integer as a number where that is exact, so that `COUNT(*)` reads the same from every database. */
export function toInteger(value: string | bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value)
}

/** The same database, for a role whose password is its name. */
export function urlOfRole(url: URL, role: string): string {
  return Object.assign(new URL(url), { username: role, password: role }).href
}
