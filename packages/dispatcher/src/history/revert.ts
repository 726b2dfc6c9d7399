import {
  type Args,
  type Call,
  DB_NULL,
  type Delegate,
  type Field,
  flattenUnique,
  holdsDeleted,
  isAbsent,
  JSON_NULL,
  type Model,
  markerColumns,
  type Row,
  sameValue,
  suggest,
  TraitError,
  uniqueWhereOf,
  type Where,
  withIntent,
} from '@prisma-traits/core'
import { pointOf } from './moment.ts'
import { meets } from './named-row.ts'
import { pastRow, unknownField } from './past-row.ts'
import { withSubject } from './read.ts'
import type { Trail } from './trail.ts'

/** The one write that takes the row back. */
export type Reversal = (delegate: Delegate) => Promise<unknown>

function namedFields(model: Model, given: unknown): readonly string[] | undefined {
  if (isAbsent(given)) return undefined
  const wrong = Array.isArray(given) ? given.findIndex((name) => !model.fields.has(name)) : 0
  if (wrong === -1) return given as string[]
  const hint = Array.isArray(given) ? suggest(given[wrong], model.fields.keys()) : ''
  const message = `fields of ${model.name}.revert must be a list of its columns.${hint}`
  throw new TraitError('INVALID_ARGUMENT', message, { model: model.name })
}

/** The columns that an update moves by itself, or must not name. */
function keptByTraits(call: Call, model: Model): Set<string> {
  const deletion = Object.values(call.service('deletionColumns')?.(model) ?? {})
  return new Set([
    ...[...model.fields.values()].flatMap((field) => (field.isUpdatedAt || deletion.includes(field) ? field.name : [])),
    ...markerColumns(call.markerOf(model)),
    ...(call.service('stampedFields')?.(call, model) ?? []),
    ...(call.service('bookkeepingFields')?.(model) ?? []),
  ])
}

function asInput({ type, isOptional }: Field, value: unknown): unknown {
  return type !== 'Json' || value !== null ? value : isOptional ? DB_NULL : JSON_NULL
}

export function planRevert(trail: Trail, call: Call, { where, to, fields, ...selection }: Args): Promise<Reversal> {
  const model = call.model as Model
  const [point, named] = [pointOf(model, to, `to of ${model.name}.revert`), namedFields(model, fields)]
  const marker = call.markerOf(model)
  const refuse = (code: string, problem: string): never => {
    throw new TraitError(code, `This ${model.name} ${problem}`, { model: model.name })
  }

  return withSubject(call, where, async (subject) => {
    if (!subject) return call.fail('P2025', `No ${model.name} was found for a revert.`, { operation: 'a revert' })
    const { present, isArchived } = subject
    if (isArchived) refuse('UNSUPPORTED_QUERY', 'is in the archive. Call unarchive first.')
    if (named && !present) refuse('INVALID_ARGUMENT', 'is gone, and comes back only whole. Leave out fields.')
    const kept = present ? keptByTraits(call, model) : undefined
    const wanted = [...(named ?? model.fields.keys())].filter((name) => !kept?.has(name))
    const [past, facts] = await call.transaction(
      async (store) =>
        [
          await pastRow(store, trail, subject, point, [...wanted, ...markerColumns(marker)]),
          await store.knowColumns(model),
        ] as const,
    )
    if (!past && !present)
      return call.fail('P2025', `No ${model.name} was there at that moment.`, { operation: 'a revert' })
    const isDeleted = (row: Row | undefined): boolean => !!marker && !!row && holdsDeleted(marker, row)
    if (!past || (isDeleted(past.values) && !isDeleted(present)))
      return refuse(
        'INVALID_ARGUMENT',
        'was deleted at that moment, or not yet created. A revert deletes no row: call delete.',
      )

    const data: Row = {}
    for (const name of new Set([...wanted, ...markerColumns(marker)])) {
      const [field, doubt, value] = [model.fields.get(name) as Field, past.doubts.get(name), past.values[name]]
      const isLeft =
        doubt === 'ignored' ? !named?.includes(name) : doubt === 'redacted' && present && !past.changedSince.has(name)
      if (isLeft || facts.get(name)?.isGenerated) continue
      const way = present ? 'Name the columns to take back in fields.' : 'Read the rest with asOf, and create it.'
      if (doubt) throw unknownField(model, name, doubt, way)
      const fails = (filter: Where): boolean => meets(model, { [name]: value }, filter) === false
      if (fails(subject.where) && !fails(where as Where))
        refuse(
          'UNSUPPORTED_QUERY',
          `had another ${name} then, which the filter of this client or scope does not allow. ${way}`,
        )
      if (wanted.includes(name) && !(present && sameValue(field, present[name], value)))
        data[name] = asInput(field, value)
    }
    if (!present) return (delegate) => delegate.create({ ...selection, data })
    const args = {
      ...selection,
      data,
      where: { ...uniqueWhereOf(model, subject.key), AND: [flattenUnique(model, where as Where)] },
    }
    const restores = isDeleted(present) && !isDeleted(past.values)
    return (delegate) => delegate.update(restores ? withIntent(args, RESTORING) : args)
  })
}

const RESTORING = { name: 'revert', rows: 'all', lookUps: { deleted: 'with' } }

/** Runs the update of a revert whose row is deleted. */
export function restoreAndUpdate(call: Call, update: () => Promise<unknown>): Promise<unknown> {
  return call.transaction(async (store) => {
    await call.service('restoreRow')?.(store, call.model as Model, call.where())
    return update()
  })
}
