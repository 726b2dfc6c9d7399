import { TraitError } from '../base/errors.ts'
import { OPERATIONS } from '../base/operations.ts'
import type { Args } from '../base/records.ts'
import type { Scope } from '../contract/call.ts'
import type { Request } from '../prisma/client.ts'
import { isOwnMethod } from '../prisma/own-methods.ts'
import { carrying, onErrand, type Tag } from './errands.ts'

/** Holds the tag of a request or a client. */
export const TAG: unique symbol = Symbol.for('prisma-traits.tag')

export function tagOf(carrier: object | undefined): Tag | undefined {
  return (carrier as { [TAG]?: Tag } | undefined)?.[TAG]
}

export function scopeOf(client: object): Scope | undefined {
  return tagOf(client)?.scope
}

// In arguments the tag is a function under a plain name. A wrapper that copies them keeps that, where it would drop a
// symbol, and a client without traits refuses it.
const ARGUMENT = '$traits'
let lastSerialised = 0

// JSON would leave a function out. Each text differs, so that no cache takes two scopes for one.
const toJSON = (): string => `scope ${++lastSerialised}`

function tagIn(args: Args | undefined): Tag | undefined {
  const carrier = args?.[ARGUMENT]
  // An older copy of this package uses the symbol.
  if (carrier === undefined) return tagOf(args)
  if (typeof carrier === 'function') return carrier()
  throw new TraitError(
    'SCOPE_LOST',
    "A wrapper around the client has serialised this call's arguments, and with them lost its scope or the options of a " +
      "trait's method. Nothing was sent. Make this call on the client without that wrapper.",
  )
}

/** Adds `tag` to arguments. What they carry already comes from a later scope, and wins. */
export function tagged(args: Args | undefined, tag: Tag): Args {
  // Left for the pipeline to refuse.
  if (args === null) return args
  const later = tagIn(args)
  const whole = later ? { ...tag, ...later, scope: { ...tag.scope, ...later.scope } } : tag
  const carrier = (): Tag => whole
  carrier.toJSON = toJSON
  return { ...args, [ARGUMENT]: carrier }
}

/** Moves the tag from a request's arguments to the request, which query hooks pass on whole and never see into. */
export function liftTag(request: Request): Request {
  const tag = tagIn(request.args)
  if (!tag) return request
  const { [ARGUMENT]: _carrier, ...args } = request.args as Args
  return { ...request, args, [TAG]: tag, transaction: tag.transaction ?? request.transaction } as Request
}

const taggedModels = new WeakSet<object>()

export function withTag<T extends object>(model: T, tag: Tag | undefined): T {
  const isTagged = taggedModels.has(model)
  // A proxy could not stand in for a method that a wrapper has frozen on its own object.
  const proxy = new Proxy<T>(tag ? model : Object.create(model), {
    get(target, key, receiver) {
      const member: unknown = Reflect.get(target, key, receiver)
      if (typeof member !== 'function' || !(Object.hasOwn(OPERATIONS, key) || key === 'findRaw')) return member
      return (given?: Args) => {
        const args = tag ? tagged(given, tag) : given
        if (isTagged || key === 'findRaw' || isOwnMethod(member)) return member.call(receiver, args)
        const name = Reflect.get(target, '$name') as string
        const errand = { model: name, operation: String(key), tag: tagIn(args), args, progress: { hasArrived: false } }
        const shows = key !== 'upsert' && errand.tag?.intent?.shows
        return onErrand(errand, () =>
          member.call(receiver, carrying(errand, shows ? { ...args, data: { ...shows } } : args)),
        )
      }
    },
  })
  taggedModels.add(proxy)
  return proxy
}

/** A trait's model methods, whose own calls on `this` keep their intent through a wrapper. */
export function tagging(methods: object = {}): object {
  const entries = Object.entries(methods).map(([name, method]: [string, unknown]) => {
    if (typeof method !== 'function') return [name, method]
    const wrapped = function (this: object, ...args: unknown[]): unknown {
      return method.apply(taggedModels.has(this) ? this : withTag(this, undefined), args)
    }
    return [name, wrapped]
  })
  return Object.fromEntries(entries)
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
