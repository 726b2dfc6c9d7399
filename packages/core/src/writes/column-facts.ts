// A schema may be older than its database, and cannot say everything, such as that a column is generated.

import type { Row } from '../base/records.ts'
import type { ColumnFacts } from '../contract/call.ts'
import type { Dialect } from '../dialects/dialect.ts'
import { text } from '../dialects/raw-rows.ts'
import type { Client } from '../prisma/client.ts'
import { engineOf } from '../prisma/engine.ts'
import type { Model } from '../schema/types.ts'
import { type Statements, sqlFor } from './write-store.ts'

type Facts = ReadonlyMap<string, ColumnFacts>

const byEngine = new WeakMap<object, Map<Model, Facts>>()

export function knownColumns(client: Client, model: Model): Facts | undefined {
  return byEngine.get(engineOf(client))?.get(model)
}

export async function learnColumns(statements: Statements, model: Model): Promise<Facts> {
  const { client, dialect } = statements.call
  const sql = sqlFor(statements.call, model)
  const rows = await statements.ownSql(dialect.columnsSql(sql, model), sql.values)
  const facts = new Map<string, ColumnFacts>()
  for (const { name, column } of model.fields.values()) {
    const row =
      rows.find((one) => text(one.name) === column) ??
      rows.find((one) => text(one.name).toLowerCase() === column.toLowerCase())
    if (row) facts.set(name, factsIn(dialect, row))
  }
  const known = byEngine.get(engineOf(client)) ?? new Map<Model, Facts>()
  byEngine.set(engineOf(client), known.set(model, facts))
  return facts
}

function factsIn({ zonedTimes, defaultTimeDigits }: Dialect, row: Row): ColumnFacts {
  const type = zonedTimes ? text(row.type).toLowerCase() : ''
  const [isTime, digits = defaultTimeDigits] = /^(?:timestamp|datetime)(?:\((\d)\))?/.exec(type) ?? []
  const [isZoned, offset] = [zonedTimes?.test(type) === true, Number(row.utc_offset ?? 0)]
  return {
    type: text(row.type),
    isNullable: Number(row.is_nullable) === 1,
    isGenerated: Number(row.is_generated) === 1,
    default: row.fallback === null || /^NULL(::|$)/i.test(text(row.fallback)) ? undefined : text(row.fallback),
    cascades: Number(row.cascades) === 1,
    hasTrigger: Number(row.has_trigger) === 1,
    tick: type === 'date' ? 86_400_000 : isTime ? 10 ** (3 - Number(digits)) : undefined,
    isZoned,
    // Before the clocks were put forward, it was an hour more.
    lag: isZoned && offset < 0 ? (3600 - offset) * 1000 : 0,
    isCollated: Number(row.is_collated) === 1,
  }
}
