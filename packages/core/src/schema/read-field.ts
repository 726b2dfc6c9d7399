import { type Argument, type Expression, type FieldNode, mainArgument, texts } from './syntax.ts'
import type { Enum, Field, FieldDefault, ScalarType } from './types.ts'

const SCALARS: ReadonlySet<string | undefined> = new Set<ScalarType>([
  'String',
  'Boolean',
  'Int',
  'BigInt',
  'Float',
  'Decimal',
  'DateTime',
  'Json',
  'Bytes',
])

/** Reads a field that is not a relation. A type that the reader does not know counts as `Unsupported`. */
export function readField(node: FieldNode, enums: ReadonlyMap<string, Enum>): Field {
  const enumType = enums.get(node.type ?? '')
  let column = node.name
  let isUpdatedAt = false
  let nativeType: Field['nativeType']
  let fallback: FieldDefault | undefined
  for (const { name, args } of node.attributes) {
    if (name === 'map') column = args[0]?.value.text ?? column
    else if (name === 'updatedAt') isUpdatedAt = true
    else if (name === 'default') fallback = readDefault(mainArgument(args, 'value'))
    // The prefix is the datasource's name, which need not be `db`.
    else if (name.includes('.')) nativeType = { name: name.slice(name.indexOf('.') + 1), args: argumentTexts(args) }
  }
  return {
    name: node.name,
    column,
    type: enumType ? 'Enum' : SCALARS.has(node.type) ? (node.type as ScalarType) : 'Unsupported',
    enum: enumType,
    unsupportedType: node.typeArgs[0]?.value.text,
    isList: node.isList,
    isOptional: node.isOptional,
    isUpdatedAt,
    nativeType,
    default: fallback,
  }
}

function readDefault(value: Expression | undefined): FieldDefault | undefined {
  if (value?.kind === 'list') return { kind: 'list', values: texts(value) }
  if (value?.kind === 'call') return { kind: 'function', name: value.text, args: argumentTexts(value.args) }
  return value?.text === undefined ? undefined : { kind: 'literal', value: value.text }
}

function argumentTexts(args: readonly Argument[]): string[] {
  return args.map(({ value }) => value.text ?? '')
}
