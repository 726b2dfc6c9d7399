import type { Row, Where } from './records.ts'

type State = string | number

interface Move {
  /** Null for a new row, and for one that has no state yet. */
  readonly from: State | null
  readonly to: State | null
  /** Missing for a new row. */
  readonly key: Row | undefined
}

/** What `meta` holds, for the codes that have one. */
export interface MetaByCode {
  readonly PARENT_DELETED: { readonly parentModel: string; readonly parentKey: Row | undefined }
  readonly CASCADE_ARCHIVED: { readonly where: Where }
  readonly CASCADE_UNCLEAR: { readonly key: Row }
  readonly ILLEGAL_TRANSITION: Move & { readonly allowed: readonly State[] }
  readonly GUARD_REFUSED: Move & { readonly reason: string | undefined }
  readonly STALE_ROW: { readonly expected: number | bigint; readonly actual: number | bigint }
  readonly VALIDATION_FAILED: {
    readonly issues: readonly {
      readonly field: string | undefined
      readonly path: readonly PropertyKey[]
      readonly message: string
    }[]
  }
  readonly HANDLER_DEPTH_EXCEEDED: { readonly chain: readonly string[]; readonly maxDepth: number }
  readonly TOO_MANY_EVENTS: { readonly maxHeldEvents: number }
  readonly OUTBOX_EVENT_TOO_LARGE: { readonly handler: string; readonly maxEventBytes: number }
  readonly OUTBOX_VALUE_UNSUPPORTED: { readonly path: readonly string[] }
  readonly UNKNOWN_HANDLER: { readonly handler: string }
  readonly ARCHIVE_UNFIT_VALUE: { readonly key: Row }
  readonly ARCHIVE_RESTORE_REFUSED: {
    readonly skipped: readonly {
      readonly table: string
      readonly key: Row
      readonly reason: string
      readonly message: string
    }[]
  }
}

/** The members of all codes at once. Any code is a string, so this stays in the union whichever one a test names. */
export type EveryMeta = { [C in keyof MetaByCode]: (meta: MetaByCode[C]) => void }[keyof MetaByCode] extends (
  meta: infer All,
) => void
  ? All
  : never
