import { type Call, type Field, predictValue } from '@prisma-traits/core'

function fromLiteral(field: Field, text: string, call: Call): unknown {
  if (field.type === 'Int' || field.type === 'Float') return Number(text)
  if (field.type === 'Boolean') return text === 'true'
  if (field.type === 'Json') return JSON.parse(text)
  if (field.type === 'Bytes') return new Uint8Array(Buffer.from(text, 'base64'))
  return predictValue(field, text, undefined, call)
}

/** What a new row holds where nothing is written, or `undefined` where that is still to be generated. */
export function predictDefault(field: Field, call: Call): unknown {
  const given = field.default
  if (given?.kind === 'literal') return fromLiteral(field, given.value, call)
  if (given?.kind === 'list') return given.values.map((text) => fromLiteral(field, text, call))
  if (given || field.isUpdatedAt) return undefined
  if (field.isList) return []
  return field.isOptional ? null : undefined
}
