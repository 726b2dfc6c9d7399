import {
  actorValue,
  type Context,
  checkKeys,
  type Delegate,
  type Field,
  type Model,
  modelOption,
} from '@prisma-traits/core'
import { checkFunction, fieldsNamed, listOf, siteOf } from '../checks.ts'
import type { RowEvent, WriteAction } from '../events.ts'
import type { On } from '../on-types.ts'
import { asStored, isErasure, WRITES } from '../row-event.ts'
import { type Handler, handlerOf } from '../rule.ts'
import { WriteQueue } from '../write-queue.ts'
import { asJson, asText, checkColumns, FORMAT, keyText, REDACTED } from './audit-format.ts'

/** One line of the trail. The values in `changes` are fit for Json. */
export interface AuditEntry {
  /** The version of this layout. */
  readonly format: number
  /** The model's key on the client. */
  readonly model: string
  /** The row's key as text; for a compound key, a Json array. */
  readonly rowId: string
  readonly action: WriteAction
  /** The context's `actor`, or its `id` where it is an object, as the trail's column `actor` holds it, or else as text. */
  readonly actor: unknown
  readonly reason: string | null
  readonly changes: Readonly<Record<string, { readonly from: unknown; readonly to: unknown }>>
}

export interface AuditOptions<Row, Tx> {
  /** The model that holds the trail. */
  readonly into: Exclude<keyof Tx & string, `$${string}`>
  /** Fields whose changes are noted without their values. */
  readonly redact?: readonly (keyof Row & string)[]
  /** Fields whose changes are not noted. */
  readonly ignore?: readonly (keyof Row & string)[]
  /** Makes the row to store, for a model with other columns than the entry's. */
  readonly data?: (entry: AuditEntry, context: Context) => object
}

function entryOf(
  model: Model,
  event: RowEvent,
  actor: unknown,
  redact: readonly string[],
  ignore: readonly string[],
): AuditEntry {
  const { action, previous, context } = event
  const row = action === 'deleted' ? undefined : event.row
  const shown = (name: string, value: unknown): unknown => (redact.includes(name) ? REDACTED : asJson(value))
  const hasChanged = (name: string): boolean =>
    previous && row ? Object.hasOwn(event.changes, name) : (event.row[name] ?? null) !== null
  const changes = [...model.fields]
    .filter(([name]) => !ignore.includes(name) && hasChanged(name))
    .map(([name]) => [
      name,
      { from: previous ? shown(name, previous[name]) : null, to: row ? shown(name, row[name]) : null },
    ])
  const key = (model.identity?.fields ?? []).map((name) => shown(name, event.row[name]))
  return {
    format: FORMAT,
    model: event.model,
    rowId: keyText(key),
    action: action as WriteAction,
    actor,
    reason: asText(context.reason),
    changes: Object.fromEntries(changes),
  }
}

/** Notes who changed what, from and to, in the transaction of the write. */
export function auditTrail<R, Tx, Key extends string>(
  on: On<R, Tx, Key>,
  options: NoInfer<AuditOptions<R, Tx>>,
): Handler {
  const site = siteOf(on, 'auditTrail()')
  checkKeys(options, ['into', 'redact', 'ignore', 'data'], 'auditTrail()')
  const trail = modelOption(site.schema, String(options.into))
  const [redact, ignore] = [listOf<string>(options.redact ?? []), listOf<string>(options.ignore ?? [])]
  for (const name of [...redact, ...ignore]) fieldsNamed(site, name, 'auditTrail()')
  if (options.data === undefined) checkColumns(trail, 'auditTrail()')
  else checkFunction(options.data, 'The option data of auditTrail()', site)
  const actorField = trail.fields.get('actor') ?? ({ name: 'actor', type: 'String' } as Field)
  const storesText = trail.fields.get('changes')?.type === 'String'
  const { data = (entry) => (storesText ? { ...entry, changes: JSON.stringify(entry.changes) } : entry) } = options
  const queue = new WriteQueue<object>()

  return handlerOf({
    stage: 'follow',
    name: 'auditTrail',
    model: site.model,
    actions: WRITES,
    test: (_, model) => model !== trail,
    appliesTo: (model) => model !== trail,
    audit: { trail, redact, ignore },
    note(events, model, store) {
      const { call } = store
      const noted = events.filter((event) => !isErasure(event, call))
      if (noted.length === 0) return
      const actor = actorValue(call.context, trail, actorField) ?? null
      const rows = noted
        .map((event) => entryOf(model, asStored(event), actor, redact, ignore))
        .filter(({ action, changes }) => action !== 'updated' || Object.keys(changes).length > 0)
        .map((entry) => data(entry, call.context))
      queue.add(rows, store)
    },
    async follow(_events, _model, store) {
      const rows = queue.take(store)
      if (rows.length === 0) return
      // Through `tx`, so that other extensions, such as one that sets the tenant, see these rows.
      await store.userCode((tx) =>
        (tx as Record<string, { quietly(): Delegate }>)[trail.clientKey]?.quietly().createMany({ data: rows }),
      )
    },
  })
}
