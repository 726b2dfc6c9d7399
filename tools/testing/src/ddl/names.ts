import type { Field, Model } from '@prisma-traits/core'
import type { Provider } from '../providers.ts'

const MAX_NAME_BYTES = { sqlite: 10_000, mysql: 64, postgresql: 63 }

/** A table's or column's name, quoted for SQL. */
export function quote(provider: Provider, name: string): string {
  return provider === 'mysql' ? `\`${name.replaceAll('`', '``')}\`` : `"${name.replaceAll('"', '""')}"`
}

export function qualified(provider: Provider, namespace: string | undefined, name: string): string {
  return namespace && namespace !== 'public'
    ? `${quote(provider, namespace)}.${quote(provider, name)}`
    : quote(provider, name)
}

export function literal(provider: Provider, text: string): string {
  return `'${(provider === 'mysql' ? text.replaceAll('\\', '\\\\') : text).replaceAll("'", "''")}'`
}

/** Prisma's default name for a constraint. A long one is cut before its suffix, between characters. */
export function constraintName(provider: Provider, words: readonly string[], suffix: string): string {
  const characters = [...words.join('_')]
  while (Buffer.byteLength(characters.join('') + suffix) > MAX_NAME_BYTES[provider]) characters.pop()
  return characters.join('') + suffix
}

export function fieldOf(model: Model, name: string): Field {
  const field = model.fields.get(name) ?? model.hiddenFields.get(name)
  if (!field) throw new Error(`${model.name} has no field ${name}.`)
  return field
}
