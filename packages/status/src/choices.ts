import { checkKeys, isObject, suggest, TraitError } from '@prisma-traits/core'

/** What a status column stores. */
export type State = string | number

export interface Choice<Name extends string = string, Value extends State = State, Label extends string = string> {
  readonly name: Name
  readonly value: Value
  readonly label: Label
}

type Having<C, Key extends keyof Choice, Wanted> = C extends Choice
  ? C[Key] extends Wanted
    ? C
    : Wanted extends C[Key]
      ? C
      : never
  : never

/** A closed list of states. A look-up that finds nothing throws `UNKNOWN_CHOICE`. */
export interface Choices<C extends Choice = Choice> {
  /** Every choice in the order of its definition, as for a select box. */
  readonly options: readonly C[]
  /** From each name to its stored value. */
  readonly values: { readonly [Each in C as Each['name']]: Each['value'] }
  /** From each name to its label. */
  readonly labels: { readonly [Each in C as Each['name']]: Each['label'] }
  byName<Name extends C['name']>(name: Name): Having<C, 'name', Name>
  /** Also takes a number as text, as a form sends it. */
  byValue<Value extends State>(value: Value): [Value] extends [C['value']] ? Having<C, 'value', Value> : C
  byLabel<Label extends string>(label: Label): [Label] extends [C['label']] ? Having<C, 'label', Label> : C
  /** Whether this is one of the stored values. */
  has(value: unknown): value is C['value']
}

/** A label, an integer to store, or either and both by name. What is missing is the choice's name. */
type Definition = string | number | { readonly value?: State; readonly label?: string }

type Defined<Name extends string, D, Fallback extends State = Name> = Choice<
  Name,
  D extends number ? D : D extends { readonly value: infer Value extends State } ? Value : Fallback,
  D extends string ? D : D extends { readonly label: infer Label extends string } ? Label : Name
>

interface Numbering {
  /** A choice with no value of its own gets this, or one more than the choice before it. */
  readonly numberFrom: number
}

/** Gives states names, stored values and labels. */
export function choices<const Name extends string>(
  names: readonly Name[],
): Choices<{ [Each in Name]: Choice<Each, Each, Each> }[Name]>
export function choices<const Definitions extends Readonly<Record<string, Definition>>>(
  definitions: Definitions,
): Choices<{ [Name in keyof Definitions & string]: Defined<Name, Definitions[Name]> }[keyof Definitions & string]>
export function choices<const Name extends string>(
  names: readonly Name[],
  options: Numbering,
): Choices<{ [Each in Name]: Choice<Each, number, Each> }[Name]>
export function choices<const Definitions extends Readonly<Record<string, Definition>>>(
  definitions: Definitions,
  options: Numbering,
): Choices<
  { [Name in keyof Definitions & string]: Defined<Name, Definitions[Name], number> }[keyof Definitions & string]
>
export function choices(definitions: unknown, numbering?: unknown): unknown {
  // `lists.map(choices)` passes an index.
  let next = isObject(numbering) ? firstNumber(numbering) : undefined
  const options = Object.freeze(
    entriesOf(definitions).map(([name, definition]) => {
      const choice = toChoice(name, definition, next)
      if (next !== undefined) next = numberOf(choice) + 1
      return choice
    }),
  )
  const [byName, byValue, byLabel] = [index(options, 'name'), index(options, 'value'), index(options, 'label')]
  const byNames = (key: keyof Choice): object => Object.freeze(Object.fromEntries(options.map((c) => [c.name, c[key]])))
  const values = new Set<unknown>(options.map(({ value }) => value))
  return Object.freeze({
    options,
    values: byNames('value'),
    labels: byNames('label'),
    byName,
    byValue,
    byLabel,
    has: (value: unknown) => values.has(value),
  })
}

function firstNumber(numbering: Readonly<Record<string, unknown>>): number {
  checkKeys(numbering, ['numberFrom'], 'The second argument of choices()')
  if (Number.isSafeInteger(numbering.numberFrom)) return numbering.numberFrom as number
  throw new TraitError('INVALID_OPTION', 'The option numberFrom of choices() must be an integer.')
}

function numberOf({ name, value }: Choice): number {
  if (typeof value === 'number') return value
  throw new TraitError('INVALID_OPTION', `With numberFrom, the value of the choice ${name} must be an integer.`)
}

function entriesOf(definitions: unknown): [unknown, unknown][] {
  const entries = Array.isArray(definitions)
    ? definitions.map((name): [unknown, unknown] => [name, {}])
    : Object.entries(isObject(definitions) ? definitions : {})
  if (entries.length > 0) return entries
  throw new TraitError('INVALID_OPTION', "choices() takes a list of names, or an object such as { DRAFT: 'Draft' }.")
}

function toChoice(name: unknown, definition: unknown, number: number | undefined): Choice {
  const parts =
    typeof definition === 'string'
      ? { label: definition }
      : typeof definition === 'number'
        ? { value: definition }
        : definition
  checkKeys(parts, ['value', 'label'], `The choice ${String(name)}`)
  const { value = number ?? name, label = name } = parts as Partial<Record<keyof Choice, unknown>>
  if (
    typeof name === 'string' &&
    typeof label === 'string' &&
    (typeof value === 'string' || Number.isSafeInteger(value))
  ) {
    return Object.freeze({ name, value: value as State, label })
  }
  throw new TraitError(
    'INVALID_OPTION',
    `The choice ${String(name)} needs text as its name and label, and text or an integer as its value.`,
  )
}

function index(options: readonly Choice[], key: keyof Choice): (wanted: unknown) => Choice {
  const found = new Map<string, Choice>()
  for (const choice of options) {
    const text = String(choice[key])
    if (found.has(text)) throw new TraitError('INVALID_OPTION', `Two choices have the ${key} ${text}. Change one.`)
    found.set(text, choice)
  }
  return (wanted) => {
    const choice = isState(wanted) ? found.get(String(wanted)) : undefined
    if (choice) return choice
    throw new TraitError(
      'UNKNOWN_CHOICE',
      `No choice has the ${key} ${show(wanted)}.${suggest(show(wanted), found.keys())}`,
    )
  }
}

export function isState(value: unknown): value is State {
  return typeof value === 'string' || typeof value === 'number'
}

const MAX_SHOWN_LENGTH = 100

/** A value that may have come from a request, made short enough for a message. */
export function show(value: unknown): string {
  if (isObject(value) || Array.isArray(value)) return 'an object'
  const text = String(value)
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text
}
