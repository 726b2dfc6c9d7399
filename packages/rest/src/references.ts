import { and, type Field, type Relation, type Row, sameValue, whereLinked } from '@prisma-traits/core'
import type { Exchange } from './exchange.ts'
import { errorsOf, Problem } from './problem.ts'
import { filterFrom, type Reference, splitScope } from './scope.ts'
import type { Session } from './transaction.ts'

/** One answer for a row that is missing, deleted or someone else's. */
export function invalidReference(fields: readonly string[]): Problem {
  const issues = fields.map((name) => ({ path: [name], message: 'must refer to a row that exists' }))
  return new Problem(422, 'INVALID_REFERENCE', 'The row refers to another that does not exist.', errorsOf(issues))
}

/** The filters for the foreign keys that `data` sets. Callbacks may query, so they run before the transaction opens. */
export async function referencesIn({ plan, caller, scope }: Exchange, data: Row): Promise<Reference[]> {
  const isWritten = ({ foreignKey }: Relation): boolean => !!foreignKey?.fields.some((name) => name in data)
  // The scope is checked after the write too, but that answer would tell a stranger's row from a missing one.
  const references = splitScope(plan.model, scope).parents.filter(([relation]) => isWritten(relation))
  for (const [relation, callback] of plan.references) {
    if (!isWritten(relation)) continue
    references.push([relation, await filterFrom(plan.model, `references.${relation.name}`, callback, caller)])
  }
  return references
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
