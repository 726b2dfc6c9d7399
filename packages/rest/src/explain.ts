import { isObject, type Row, TraitError } from '@prisma-traits/core'
import type { Plan } from './plan.ts'
import { errorsOf, type Issue, invalidBody, Problem } from './problem.ts'
import { invalidReference } from './references.ts'
import type { Kind } from './routes.ts'
import { notFound } from './rows.ts'

/** PostgreSQL's codes for a value too long for an index and for a CHECK, and the others' for a CHECK. */
const REFUSED_VALUE = ['54000', '23514', '3819', '4025', '275', 'SQLITE_CONSTRAINT_CHECK']

const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((owner, name) => (isObject(owner) ? owner[name] : undefined), value)

/**
 * The answer for an error that the request itself has caused. The words are ours: the messages of Prisma and the traits
 * are for developers, and name hidden columns, other callers' rows and whether those are deleted.
 */
export function explain(plan: Plan, kind: Kind, error: unknown): Problem | undefined {
  if (error instanceof TraitError) return fromTrait(plan, error)
  const failure = at(error, 'meta', 'driverAdapterError', 'cause') ?? at(error, 'cause')
  if ((kind === 'create' || kind === 'update') && REFUSED_VALUE.includes(String(at(failure, 'originalCode'))))
    return invalidBody([{ path: [], message: 'has a value that the database does not allow' }])
  return isObject(error) && error.name === 'PrismaClientKnownRequestError' ? fromPrisma(plan, kind, error) : undefined
}

function fromTrait({ model, readable, writable }: Plan, error: TraitError): Problem | undefined {
  const { code, meta, field = '' } = error
  const isOwn = error.model === model.name
  const about = (message: string): Issue[] => (isOwn && writable.has(field) ? [{ path: [field], message }] : [])
  switch (code) {
    case 'ILLEGAL_TRANSITION':
    case 'GUARD_REFUSED': {
      if (!isOwn || !readable.has(field)) return new Problem(409, code, 'This change of state is not allowed.')
      const { from, to, allowed, reason } = meta
      const move = from === null ? `start as ${to}` : `go from ${from} to ${to}`
      return new Problem(409, code, `${field} cannot ${move}.${reason ? ` ${reason}` : ''}`, {
        field,
        from,
        to,
        allowed,
        reason,
      })
    }
    case 'VALIDATION_FAILED':
      return invalidBody(isOwn ? (meta.issues as Issue[]) : [])
    case 'UNKNOWN_STATE':
      return isOwn && writable.has(field) ? invalidBody(about('is not a known state')) : undefined
    case 'IMMUTABLE_FIELD':
      return isOwn && writable.has(field) ? invalidBody(about('cannot change after the row is created')) : undefined
    case 'PARENT_DELETED':
      return new Problem(409, code, 'A row that this one needs is deleted. Restore that first.')
    case 'CASCADE_ARCHIVED':
      return new Problem(409, code, 'Rows that were deleted with this one are archived. Bring them back first.')
    case 'VALUE_TOO_LONG':
      return new Problem(409, code, 'A unique value is too long to be set aside. Shorten it before the delete.')
    case 'STALE_ROW':
      return busy()
    default:
      return undefined
  }
}

function busy(): Problem {
  return new Problem(
    503,
    'TRY_AGAIN',
    'Other work was in the way, and nothing was written.',
    {},
    { 'retry-after': '1' },
  )
}

function fromPrisma(plan: Plan, kind: Kind, { code, meta }: Readonly<Row>): Problem | undefined {
  const hasBody = kind === 'create' || kind === 'update'
  switch (code) {
    case 'P2002': {
      const issues = clashing(plan, meta).map((name) => ({ path: [name], message: 'is taken' }))
      return new Problem(409, 'UNIQUE_CLASH', 'Another row has a value that must be unique.', errorsOf(issues))
    }
    case 'P2003':
    case 'P2014':
      // No field is named: SQLite does not say which key failed, and naming it only for a deleted row would tell of that.
      return hasBody
        ? invalidReference([])
        : new Problem(409, 'STILL_REFERENCED', 'Other rows still refer to this one.')
    case 'P2025':
      return kind === 'create' ? undefined : notFound(plan)
    case 'P2000':
    case 'P2007':
    case 'P2020':
    case 'P2023':
      if (hasBody) return invalidBody([{ path: [], message: 'has a value that does not fit its column' }])
      return code === 'P2023'
        ? undefined
        : new Problem(400, 'INVALID_QUERY', 'A value in the URL does not fit its column.')
    case 'P2034':
      return busy()
    default:
      return undefined
  }
}

/** The writable fields of the unique key that a write has clashed with. Each driver names that key in its own way. */
function clashing({ model, writable }: Plan, meta: unknown): string[] {
  if (at(meta, 'modelName') !== model.name) return []
  const constraint = at(meta, 'driverAdapterError', 'cause', 'constraint')
  const named = [at(constraint, 'fields') ?? at(constraint, 'index') ?? at(meta, 'target')].flat()
  const given = named.map((name) => String(name).replaceAll('"', '')).join()
  const key = model.uniqueKeys.find((one) => {
    const columns = one.fields.map((name) => model.fields.get(name)?.column)
    const usual =
      one === model.primaryKey ? ['PRIMARY', `${model.table}_pkey`] : [`${model.table}_${columns.join('_')}_key`]
    return [columns.join(), one.constraint, ...usual].includes(given)
  })
  return key?.fields.filter((name) => writable.has(name)) ?? []
}
