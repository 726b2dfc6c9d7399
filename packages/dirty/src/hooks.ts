import {
  type Call,
  type Data,
  type Field,
  type Model,
  type ModelHooks,
  type PendingWrite,
  type Row,
  sameValue,
  TraitError,
  type Write,
} from '@prisma-traits/core'
import { changeAndSave, isChangeAndSave } from './change-and-save.ts'
import type { Settings } from './options.ts'
import { dropOutranked, isCallersWrite, protectedIn, report, withClaims } from './priorities.ts'
import { saveIntentOf } from './save.ts'

const INCREMENT = Object.freeze({ increment: 1 })

export function hooksFor(model: Model, settings: Settings | undefined): ModelHooks {
  const method: ModelHooks = {
    wraps: isChangeAndSave,
    around: (call) => changeAndSave(model, settings?.priorities, call),
  }
  if (!settings) return method
  const { version, priorities } = settings
  return {
    ...method,
    judges: ({ name }, isMissing) => isMissing && settings.bookkeeping.has(name),
    watch({ action, fields }, call) {
      if (action !== 'update') return undefined
      const isChecked = version !== undefined && call.model === model && saveIntentOf(call) !== undefined
      return isChecked || (priorities && protectedIn(priorities, fields, call).length > 0) ? 'rows' : undefined
    },
    reads({ action, fields }, call) {
      const compared = priorities && action !== 'create' ? protectedIn(priorities, fields, call) : []
      const isJudged = priorities && (compared.length > 0 || fields.has(priorities.field.name))
      return [
        ...(version && saveIntentOf(call) ? [version.name] : []),
        ...(isJudged ? [priorities.field.name, ...compared] : []),
      ]
    },
    before(writes, { call }) {
      for (const write of writes) {
        if (write.action === 'create' || write.action === 'delete') continue
        const save = write.isRoot ? saveIntentOf(call) : undefined
        if (version && save) refuseStale(model, version, write, save.version)
        if (!priorities || !isCallersWrite(write)) continue
        const { data, drops } = dropOutranked(priorities, write.previous as Row, write.data, call)
        write.data = data
        report(drops, call)
        save?.hear(drops)
      }
    },
    prepare(write, call) {
      const data = priorities && isCallersWrite(write) ? withClaims(priorities, write, call) : write.data
      return version && movesVersion(model, version, write, call)
        ? ({ ...data, [version.name]: INCREMENT } as Data)
        : data
    },
  }
}

/** Where timestamps names the counter too, it alone moves it, and knows which changes are significant. */
function movesVersion(model: Model, version: Field, { action, fields }: Write, call: Call): boolean {
  if (action === 'create' || fields.has(version.name)) return false
  const stamped = call.service('stampedFields')?.(call, model)
  return !stamped?.has(version.name) && [...fields].some((name) => !stamped?.has(name))
}

function refuseStale(model: Model, version: Field, { previous }: PendingWrite, expected: unknown): void {
  const actual = previous?.[version.name]
  if (sameValue(version, expected, actual)) return
  const key = (model.identity?.fields ?? []).map((name) => `${name} ${String(previous?.[name])}`).join(', ')
  throw new TraitError(
    'STALE_ROW',
    `${model.name} (${key}) has changed since it was read: its ${version.name} is ${actual}, not ${expected}. ` +
      'Call $refresh() and make the change again.',
    { model: model.name, field: version.name, meta: { expected, actual } },
  )
}
