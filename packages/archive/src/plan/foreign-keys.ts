// The foreign keys that a run goes by: the database's, the Prisma schema's, and those that earlier moves went by.
import type { Column, ForeignKey, Table, TableName } from '../dialects/types.ts'
import { groupBy } from '../dialects/values.ts'
import type { Session } from '../session.ts'
import { columnOf, keyOf } from './columns.ts'
import { labelOf } from './format.ts'
import { type Settings, schemaKeys } from './settings.ts'

export interface Reference extends ForeignKey {
  /** Set where the key holds only for these partitions of the child, or of the parent. */
  readonly childParts?: readonly TableName[] | undefined
  readonly parentParts?: readonly TableName[] | undefined
  /** Only an earlier move knows of it. */
  readonly remembered?: boolean
}

/** Whether equal values are all there is to the key. For any other, only the database can say what refers to what. */
export const isPlain = (key: Reference): boolean => !key.period && !key.childParts && !key.parentParts

export function referencedColumns(key: ForeignKey, parent: Table): Column[] {
  const names = key.references.length > 0 ? key.references : (parent.uniques[0]?.columns ?? [])
  return names.map((name) => columnOf(parent, name))
}

/** What options and reports call a key: `tasks.user_id`. */
export const nameOf = (source: Session, key: ForeignKey): string =>
  `${labelOf(source, key.child)}.${key.columns.join('+')}`

export class ForeignKeys {
  readonly #source: Session
  /** As they were declared. */
  readonly #declared: Reference[]
  /** For each key that was declared on a partition, the one that stands for it under the whole table. */
  readonly #lifted = new Map<Reference, Reference>()

  private constructor(source: Session, declared: Reference[]) {
    this.#source = source
    this.#declared = declared
  }

  static async read(
    source: Session,
    settings: Settings,
    namespace: string,
    remembered: readonly ForeignKey[] = [],
  ): Promise<ForeignKeys> {
    const idOf = (key: ForeignKey) =>
      JSON.stringify([
        source.tableId(key.child),
        source.tableId(key.parent),
        key.columns.map((name) => name.toLowerCase()),
      ])
    const byId = new Map<string, Reference>(
      (await source.dialect.foreignKeys(source, namespace)).map((key) => [idOf(key), key]),
    )
    for (const key of schemaKeys(source, settings.schema))
      byId.set(idOf(key), { ...key, ...byId.get(idOf(key)), onDelete: key.onDelete })
    const keys = new ForeignKeys(source, [...byId.values()])
    const onPartitions = keys.#declared.filter((key) => key.childAncestors?.length)
    const lift = (key: Reference) => ({ ...key, child: key.childAncestors?.at(-1) as TableName, childAncestors: [] })
    for (const alike of groupBy(onPartitions, (key) => idOf(lift(key)) + key.onDelete).values()) {
      const lifted = lift(alike[0] as Reference)
      const whole = (await source.dialect.describe(source, lifted.child)) as Table
      // Where only its partitions have keys, each is archived by itself.
      if (!keyOf(whole)) continue
      const parts = alike.map(({ child }) => child)
      const isCovered = whole.partitions?.every((part) => !part.isLeaf || keys.#isAmong(part, parts))
      const validated = alike.every((key) => key.validated)
      const merged = byId.get(idOf(lifted)) ?? { ...lifted, validated, childParts: isCovered ? undefined : parts }
      for (const key of alike) keys.#lifted.set(key, merged)
    }
    const known = new Set([...keys.#declared, ...keys.all].map(idOf))
    keys.#declared.push(
      ...remembered.filter((key) => !known.has(idOf(key))).map((key) => ({ ...key, remembered: true })),
    )
    return keys
  }

  #isAmong(table: TableName, tables: readonly TableName[] = []): boolean {
    return tables.some((other) => this.#source.tableId(other) === this.#source.tableId(table))
  }

  get all(): Reference[] {
    return [...new Set(this.#declared.map((key) => this.#lifted.get(key) ?? key))]
  }

  /** The keys that refer to rows of a table. `alsoDeclared` adds those of partitions, which may have archives of their own. */
  into(table: Table, alsoDeclared = false): Reference[] {
    return [...this.all, ...(alsoDeclared ? this.#lifted.keys() : [])].flatMap((key) => {
      if (this.#isAmong(key.parent, [table, ...(table.ancestors ?? [])])) return [key]
      return this.#isAmong(key.parent, table.partitions) ? [{ ...key, parentParts: [key.parent] }] : []
    })
  }

  outOf(table: Table): Reference[] {
    const own = [...new Set([...this.#declared, ...this.#lifted.values()])].filter((key) =>
      this.#isAmong(key.child, [table]),
    )
    const above = this.#declared.filter((key) => this.#isAmong(key.child, table.ancestors))
    return [...own, ...above].map((key) => (key.parentAncestors?.length ? { ...key, parentParts: [key.parent] } : key))
  }
}
