/** Offsets into the schema's text, such that `text.slice(start, end)` is the node without comments around it. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** `model`, `view`, `enum`, `datasource` or any other `keyword Name { ... }`. */
export interface BlockNode extends Span {
  readonly keyword: string
  readonly name: string
  /** Fields, or an enum's values. */
  readonly fields: readonly FieldNode[]
  readonly attributes: readonly (AttributeNode & Span)[]
  /** The `name = value` lines. */
  readonly settings: readonly Argument[]
}

export interface FieldNode extends Span {
  readonly name: string
  /** An enum's value has no type. */
  readonly type: string | undefined
  /** The arguments of `Unsupported(...)`. */
  readonly typeArgs: readonly Argument[]
  readonly isList: boolean
  readonly isOptional: boolean
  readonly attributes: readonly AttributeNode[]
}

/** A field's attributes have no offsets, so that fields with the same ones can share them. */
export interface AttributeNode {
  /** The name without `@` or `@@`: `id`, `db.VarChar`. */
  readonly name: string
  readonly args: readonly Argument[]
}

export interface Argument {
  readonly name: string | undefined
  readonly value: Expression
}

/** A `word` is a name or a number. The `text` of a `call` is its function's name. */
export type Expression =
  | { readonly kind: 'string' | 'word'; readonly text: string }
  | { readonly kind: 'call'; readonly text: string; readonly args: readonly Argument[] }
  | { readonly kind: 'list' | 'object'; readonly text?: undefined; readonly args: readonly Argument[] }

type Attributed = { readonly attributes: readonly AttributeNode[] }

// These run thousands of times before V8 has optimised them, when each closure and each step of `for...of` allocates.
function named<Node extends { readonly name: string | undefined }>(
  nodes: readonly Node[],
  name: string | undefined,
): Node | undefined {
  for (let index = 0, node = nodes[0]; node; node = nodes[++index]) if (node.name === name) return node
  return undefined
}

export function attribute(node: Attributed, name: string): AttributeNode | undefined {
  return named(node.attributes, name)
}

export function argument(args: readonly Argument[] | undefined, name: string): Expression | undefined {
  return args && named(args, name)?.value
}

/** The argument whose name may be left out, as in `@map("a")` for `@map(name: "a")`. */
export function mainArgument(args: readonly Argument[] | undefined, name: string): Expression | undefined {
  return args && (named(args, undefined) ?? named(args, name))?.value
}

/** The text in `@map("...")` or `@@schema("...")`. */
export function attributeText(node: Attributed, name: string): string | undefined {
  return attribute(node, name)?.args[0]?.value.text
}

/** A list's items. Prisma accepts a lone value in place of a list of one. */
export function items(value: Expression | undefined): Expression[] {
  if (!value) return []
  return value.kind === 'list' ? value.args.map((item) => item.value) : [value]
}

export function texts(value: Expression | undefined): string[] {
  if (!value) return []
  return value.kind === 'list' ? value.args.map(argumentText) : [value.text ?? '']
}

export function argumentText({ value }: Argument): string {
  return value.text ?? ''
}
