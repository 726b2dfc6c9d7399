import { type Model, TraitError } from '@prisma-traits/core'

interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] }

/** The part of a Standard Schema validator (Zod, Valibot, ArkType) that is used here. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>
  }
}

/** One entry of `meta.issues` in a `VALIDATION_FAILED` error. */
export interface FieldIssue {
  /** Missing where the issue is about the row as a whole. */
  readonly field: string | undefined
  /** The field, and then the way into its value. */
  readonly path: readonly PropertyKey[]
  readonly message: string
}

const MAX_ISSUES_IN_MESSAGE = 20

export function isStandardSchema(value: unknown): value is StandardSchema {
  return typeof (value as Partial<StandardSchema> | undefined)?.['~standard']?.validate === 'function'
}

export async function runSchema(
  schema: StandardSchema,
  value: unknown,
  prefix: readonly string[],
): Promise<{ value: unknown } | { issues: FieldIssue[] }> {
  const result = await schema['~standard'].validate(value)
  if (!result.issues) return { value: result.value }
  const issues = result.issues.map(({ message, path = [] }): FieldIssue => {
    const keys = [...prefix, ...path.map((part) => (typeof part === 'object' ? part.key : part))]
    return { field: keys.length > 0 ? String(keys[0]) : undefined, path: keys, message }
  })
  return { issues }
}

export function validationError(model: Model, found: readonly FieldIssue[]): TraitError {
  const line = ({ path, message }: FieldIssue): string => `${[model.name, ...path.map(String)].join('.')}: ${message}`
  const issues = [...new Map(found.map((issue) => [line(issue), issue])).values()]
  const lines = issues.slice(0, MAX_ISSUES_IN_MESSAGE).map(line)
  if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more in meta.issues`)
  const field = issues.find((issue) => issue.field)?.field
  return new TraitError('VALIDATION_FAILED', `${model.name} is not valid, and was not written.\n${lines.join('\n')}`, {
    model: model.name,
    ...(field && { field }),
    meta: { issues },
  })
}
