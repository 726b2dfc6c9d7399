// What plain Prisma does with `relationMode = "prisma"` that no twin should copy.
import type { Relation, Schema } from '@prisma-traits/core'
import type { Fixture } from '../open-fixture.ts'
import { describeCall, type GeneratedCall } from './calls.ts'
import { dump } from './dump.ts'
import type { Tables } from './world.ts'

/** Prisma deletes the children first, and then no longer finds the row by a filter on them. It also unlinks the children of rows past a `limit`. */
export function isEmulatedWrongly(call: GeneratedCall): boolean {
  return /delete(Many)?[("].*"(some|every|none|profile|desk|limit)"/.test(describeCall(call))
}

function danglingIn(schema: Schema, tables: Tables): Relation | undefined {
  const relations = [...schema.models.values()].flatMap((model) => [...model.relations.values()])
  return relations.find(({ model, target, foreignKey }) => {
    if (!foreignKey) return false
    const keys = new Set(tables[target.name]?.map((row) => foreignKey.references.map((name) => row[name]).join()))
    const values = tables[model.name]?.map((row) => foreignKey.fields.map((name) => row[name]))
    return values?.some((key) => !key.includes(null) && !keys.has(key.join()))
  })
}

/** Nothing stops a key that points at no row. This clears such keys, or removes their rows, and gives what is then stored. */
export async function withoutDanglingKeys(db: Fixture, stored: Tables): Promise<Tables> {
  const relation = danglingIn(db.schema, stored)
  if (!relation?.foreignKey) return stored
  const { model, target, foreignKey, isOptional } = relation
  const list = (of: typeof model, names: readonly string[]): string =>
    names.map((name) => `"${of.fields.get(name)?.column}"`).join(', ')
  const columns = list(model, foreignKey.fields)
  const change = isOptional ? `UPDATE "${model.table}" SET ${columns} = NULL` : `DELETE FROM "${model.table}"`
  const parents = `SELECT * FROM (SELECT ${list(target, foreignKey.references)} FROM "${target.table}") AS parents`
  await db.execute(`${change} WHERE (${columns}) NOT IN (${parents})`)
  return withoutDanglingKeys(db, await dump(db, db.schema))
}
