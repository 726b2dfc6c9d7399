import {
  actorValue,
  type Call,
  type Data,
  type Row,
  sameValue,
  TraitError,
  type Write,
  writtenValue,
} from '@prisma-traits/core'
import type { Settings } from './settings.ts'

const NO_FIELDS: ReadonlySet<string> = new Set()
const INCREMENT = Object.freeze({ increment: 1 })

export function stampNew(settings: Settings, { data, fields }: Write, call: Call): Data {
  const { model, createdAt, updatedAt, createdBy, updatedBy } = settings
  // On Node 20, adding keys to a bare `{ ...data }` takes eight times as long.
  const stamped: Row = { __proto__: Object.prototype, ...data }
  if (createdAt && !fields.has(createdAt.name)) stamped[createdAt.name] = call.now()
  if (updatedAt && !fields.has(updatedAt.name)) {
    stamped[updatedAt.name] = (createdAt && stamped[createdAt.name]) ?? call.now()
  }
  for (const field of [createdBy, updatedBy]) {
    const actor = field && !fields.has(field.name) ? actorValue(call.context, model, field) : undefined
    if (field && actor !== undefined) stamped[field.name] = actor
  }
  return stamped
}

/** The data that marks a row as changed now, less the columns that the caller has `given`. */
export function changeStamps(settings: Settings, call: Call, given: ReadonlySet<string> = NO_FIELDS): Data {
  const { model, updatedAt, updatedBy, version } = settings
  const stamps: Row = {}
  if (updatedAt && !given.has(updatedAt.name)) stamps[updatedAt.name] = call.now()
  if (version && !given.has(version.name)) stamps[version.name] = INCREMENT
  if (updatedBy && !given.has(updatedBy.name)) {
    const actor = actorValue(call.context, model, updatedBy)
    // The last actor did not make this change, so the column is cleared where it can be.
    if (actor !== undefined || (updatedBy.isOptional && !settings.keepUpdatedBy)) stamps[updatedBy.name] = actor ?? null
  }
  return stamps
}

/** Prisma sets an `@updatedAt` column in every update that gives it no value, so it is given the one that it has. */
export function holdTime({ updatedAt }: Settings, { data, fields, previous }: Write): Data {
  if (!updatedAt?.isUpdatedAt || !previous || fields.size === 0 || fields.has(updatedAt.name)) return data
  return { ...data, [updatedAt.name]: previous[updatedAt.name] }
}

export function refuseCreatedChange({ model, fixed }: Settings, write: Write): void {
  for (const field of fixed) {
    if (!write.fields.has(field.name)) continue
    const { name } = field
    if (write.previous && sameValue(field, write.previous[name], writtenValue(field, write.data[name]))) continue
    throw new TraitError(
      'IMMUTABLE_FIELD',
      `${model.name}.${name} cannot change after the row is created. To correct it, write through withoutTimestamps(). ` +
        `To allow such writes, give timestamps() the option mutableCreated: true.`,
      { model: model.name, field: name },
    )
  }
}
