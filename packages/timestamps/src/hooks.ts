import type { Call, Data, ModelHooks, Write, WriteShape } from '@prisma-traits/core'
import { isSuspended, isTouch } from './methods.ts'
import { lockNewParents, noteWritten, touchParents } from './parents.ts'
import type { AllSettings, Settings } from './settings.ts'
import { isIgnored, isSignificant, mayBeInsignificant } from './significance.ts'
import { changeStamps, holdTime, refuseCreatedChange, stampNew } from './stamps.ts'

export function hooksFor(all: AllSettings, settings: Settings): ModelHooks | undefined {
  const hasParents = settings.parents.length > 0
  if (settings.stamped.size === 0 && !hasParents) return undefined
  const isParent = all.touched.has(settings.model)
  return {
    // A restored parent must be seen, or the children that come back with it would touch it.
    watch: (write, call) =>
      (isParent && write.action === 'restore') || needsRows(settings, write, call) ? 'rows' : undefined,
    judges: ({ name }, isMissing) => isMissing && settings.stamped.has(name),
    reads: (write) => columnsRead(settings, write, isParent),
    prepare: (write, call) => prepare(settings, write, call),
    ...(isParent && { written: (changes, store) => noteWritten(settings, changes, store) }),
    ...(hasParents && {
      before: (writes, store) => lockNewParents(settings, writes, store),
      after: (changes, store) => touchParents(all, settings, changes, store),
    }),
  }
}

function needsRows(settings: Settings, { action, fields }: WriteShape, call: Call): boolean {
  const { fixed, updatedAt, parents } = settings
  const isUpdate = action !== 'create' && action !== 'delete'
  const isHeldByValue = isUpdate && updatedAt?.isUpdatedAt === true && !fields.has(updatedAt.name)
  const isForced = fields.size === 0 && isTouch(call)
  if (isSuspended(call)) return isHeldByValue && !isForced
  if (parents.length > 0) {
    if (action !== 'update' || isForced || [...fields].some((name) => !isIgnored(settings, name, call))) return true
  }
  if (!isUpdate || isForced) return false
  // A delete asks about the keys that the database will set to null, which no hook can stop or stamp.
  if (action === 'update' && call.operation.startsWith('delete') && isOnlyCreator(settings, fields)) return false
  if (fixed.some(({ name }) => fields.has(name))) return true
  if (action === 'update' && settings.ignoreEqual && settings.isTouchable) {
    if ([...fields].some((name) => !isIgnored(settings, name, call))) return true
  }
  return isHeldByValue && mayBeInsignificant(settings, action, fields, call)
}

function columnsRead(settings: Settings, { action, fields }: WriteShape, isParent: boolean): string[] {
  const { fixed, updatedAt, parents, ignoreEqual } = settings
  const keys = parents.flatMap(({ foreignKey }) => foreignKey?.fields ?? [])
  if (action === 'create' || action === 'delete') return keys
  const comparesAll = ignoreEqual || isParent || parents.length > 0
  const compared = [...fields].filter((name) => comparesAll || fixed.some((field) => field.name === name))
  return [...keys, ...compared, ...(updatedAt?.isUpdatedAt ? [updatedAt.name] : [])]
}

function isOnlyCreator({ createdBy }: Settings, fields: ReadonlySet<string>): boolean {
  return fields.size === 1 && createdBy !== undefined && fields.has(createdBy.name)
}

function prepare(settings: Settings, write: Write, call: Call): Data {
  const isForced = write.isRoot && isTouch(call)
  if (isSuspended(call) && !isForced) return holdTime(settings, write)
  if (write.action === 'create') return stampNew(settings, write, call)
  refuseCreatedChange(settings, write)
  if (!isForced && !isSignificant(settings, write, call)) return holdTime(settings, write)
  return { ...write.data, ...changeStamps(settings, call, write.fields) }
}
