import type { EveryMeta, MetaByCode } from './error-meta.ts'

const BRAND = Symbol.for('prisma-traits.error')

interface TraitErrorDetails {
  /** The model's name in the schema. */
  readonly model?: string
  readonly field?: string
  /** Facts that a program may act on. Each code documents its own. */
  readonly meta?: Readonly<Record<string, unknown>>
  readonly cause?: unknown
}

/** What `instanceof TraitError` narrows to, so that a test of `code` then gives the type of `meta`. */
type TraitErrorByCode = TraitError &
  (
    | { [C in keyof MetaByCode]: { readonly code: C; readonly meta: MetaByCode[C] } }[keyof MetaByCode]
    | { readonly meta: EveryMeta }
  )

/** An error raised by a trait. Tell them apart by `code`, which is stable; the message is not. */
export class TraitError extends Error {
  override readonly name: string = 'TraitError'
  readonly code: string
  readonly model: string | undefined
  readonly field: string | undefined
  readonly meta: Readonly<Record<string, unknown>>

  constructor(code: string, message: string, details: TraitErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined)
    this.code = code
    this.model = details.model
    this.field = details.field
    this.meta = details.meta ?? {}
    Object.defineProperty(this, BRAND, { value: true })
  }

  // An app can hold two copies of this package (two versions, or ESM beside CommonJS).
  static override [Symbol.hasInstance]<Instance>(
    this: { readonly prototype: Instance },
    value: unknown,
  ): value is TraitError extends Instance ? TraitErrorByCode : Instance {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must not claim its siblings
    if (this.prototype !== TraitError.prototype) return Function.prototype[Symbol.hasInstance].call(this, value)
    return typeof value === 'object' && value !== null && BRAND in value
  }
}
