import {
  type AttributeNode,
  argumentText,
  attribute,
  attributeText,
  type Expression,
  type FieldNode,
  mainArgument,
  texts,
} from './syntax.ts'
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
  const native = node.attributes.find(isNativeType)
  return {
    name: node.name,
    column: attributeText(node, 'map') ?? node.name,
    type: enumType ? 'Enum' : SCALARS.has(node.type) ? (node.type as ScalarType) : 'Unsupported',
    enum: enumType,
    unsupportedType: node.typeArgs[0]?.value.text,
    isList: node.isList,
    isOptional: node.isOptional,
    isUpdatedAt: attribute(node, 'updatedAt') !== undefined,
    nativeType: native && {
      name: native.name.slice(native.name.indexOf('.') + 1),
      args: native.args.map(argumentText),
    },
    default: readDefault(mainArgument(attribute(node, 'default')?.args, 'value')),
  }
}

function readDefault(value: Expression | undefined): FieldDefault | undefined {
  if (value?.kind === 'list') return { kind: 'list', values: texts(value) }
  if (value?.kind === 'call') return { kind: 'function', name: value.text, args: value.args.map(argumentText) }
  return value?.text === undefined ? undefined : { kind: 'literal', value: value.text }
}

// The prefix is the datasource's name, which need not be `db`.
function isNativeType({ name }: AttributeNode): boolean {
  return name.includes('.')
}
