import { OPERATIONS } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { Intent, Scope } from '../contract/call.ts'
import type { Client, Descriptor, Request } from '../prisma/client.ts'

/** What travels with a call beside its arguments. Under a symbol, neither Prisma nor other extensions see it. */
export interface Tag {
  readonly scope?: Scope | undefined
  readonly intent?: Intent | undefined
  readonly transaction?: Descriptor | undefined
  /** Replaces the operation altogether. */
  readonly run?: (client: Client, request: Request) => Promise<unknown>
}

export const TAG: unique symbol = Symbol.for('prisma-traits.tag')

export function tagOf(carrier: object | undefined): Tag | undefined {
  return (carrier as { [TAG]?: Tag } | undefined)?.[TAG]
}

export function scopeOf(client: object): Scope | undefined {
  return tagOf(client)?.scope
}

/** Adds `tag` to arguments. What they carry already comes from a later scope, and wins. */
export function tagged(args: Args | undefined, tag: Tag): Args {
  // Left for the pipeline to refuse.
  if (args === null) return args
  const later = tagOf(args)
  return { ...args, [TAG]: later ? { ...tag, ...later, scope: { ...tag.scope, ...later.scope } } : tag }
}

export function withTag<T extends object>(model: T, tag: Tag): T {
  return new Proxy(model, {
    get(target, key, receiver) {
      const member: unknown = Reflect.get(target, key, receiver)
      if (typeof member !== 'function' || !(Object.hasOwn(OPERATIONS, key) || key === 'findRaw')) return member
      return (args?: Args) => member.call(receiver, tagged(args, tag))
    },
  })
}

/** The same client, whose models, transactions and further extensions carry `scope`. */
export function withClientScope<T extends object>(client: T, scope: Scope): T {
  const tag: Tag = { scope: { ...scopeOf(client), ...scope } }
  return new Proxy(client, {
    get(target, key, receiver) {
      if (key === TAG) return tag
      const member: unknown = Reflect.get(target, key, receiver)
      if (key === '$extends' && typeof member === 'function') {
        return (extension: unknown) => withClientScope(member.call(target, extension), scope)
      }
      const isModel = typeof member === 'object' && member !== null && 'findMany' in member
      return isModel ? withTag(member, { scope }) : member
    },
  })
}
