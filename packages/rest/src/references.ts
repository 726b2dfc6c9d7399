import { and, type Field, type Relation, type Row, sameValue, type Where, whereLinked } from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import { errorsOf, Problem } from './problem.ts'
import { filterFrom } from './scope.ts'
import type { Session } from './transaction.ts'

export type Reference = readonly [Relation, Where]

/** One answer for a row that is missing, deleted or someone else's. */
export function invalidReference(fields: readonly string[]): Problem {
  const issues = fields.map((name) => ({ path: [name], message: 'must refer to a row that exists' }))
  return new Problem(422, 'INVALID_REFERENCE', 'The row refers to another that does not exist.', errorsOf(issues))
}

/** The filters for the foreign keys that `data` sets. They are asked for before the transaction, which they may not use. */
export function referencesIn({ plan, caller }: Exchange, data: Row): Promise<Reference[]> {
  const written = plan.references.filter(([{ foreignKey }]) => foreignKey?.fields.some((name) => name in data))
  return Promise.all(
    written.map(async ([relation, callback]) => {
      return [relation, await filterFrom(plan.model, `references.${relation.name}`, callback, caller)] as const
    }),
  )
}

export async function checkReferences(
  session: Session,
  references: readonly Reference[],
  data: Row,
  previous?: Row,
): Promise<void> {
  const row = { ...previous, ...data }
  for (const [relation, where] of references) {
    const fields = relation.foreignKey?.fields ?? []
    const isKept = (name: string): boolean =>
      !!previous && sameValue(relation.model.fields.get(name) as Field, previous[name], row[name])
    if (fields.every(isKept) || fields.some((name) => row[name] === null)) continue
    const isWhole = fields.every((name) => row[name] !== undefined)
    const target = session.modelOf(relation.target)
    if (!isWhole || (await target.count({ where: and(where, whereLinked(relation, [row])) })) === 0) {
      throw invalidReference(fields.filter((name) => name in data))
    }
  }
}
