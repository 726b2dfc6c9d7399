import { isDeepStrictEqual } from 'node:util'
import { type Field, isObject, type Row, sameValue, suggest } from '@prisma-traits/core'
import { withoutRounding } from './exact-numbers.ts'
import { isUnreachable } from './keys.ts'
import type { Plan } from './plan.ts'
import { type Issue, invalidBody, Problem } from './problem.ts'
import { fromJson, Invalid, toJson } from './values.ts'

const MAX_MEMBERS = 2000
const MAX_HINTS = 10

export async function readBody(request: Request, { model, maxBodyBytes }: Plan): Promise<Readonly<Row>> {
  // A form on another site can post text/plain with no preflight, but not JSON.
  if (!/^application\/(merge-patch\+)?json\s*(;|$)/i.test(request.headers.get('content-type') ?? '')) {
    throw new Problem(415, 'UNSUPPORTED_MEDIA_TYPE', 'Send the body as application/json.')
  }
  const bytes = await readBytes(request, maxBodyBytes)
  let body: unknown
  let text: string
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    body = JSON.parse(text)
  } catch {
    throw new Problem(400, 'INVALID_JSON', 'The body is not JSON in UTF-8.')
  }
  if (isObject(body) && Object.keys(body).length <= MAX_MEMBERS) return withoutRounding(model, body, text)
  throw invalidBody([{ path: [], message: `must be an object of at most ${MAX_MEMBERS} fields` }])
}

async function readBytes(request: Request, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = (): Problem => new Problem(413, 'BODY_TOO_LARGE', `The body may have at most ${maxBytes} bytes.`)
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge()
  const reader = request.body?.getReader()
  const chunks: Uint8Array[] = []
  for (let size = 0; reader; ) {
    const { done, value } = await reader.read().catch(() => {
      throw new Problem(400, 'INVALID_JSON', 'The body broke off.')
    })
    if (done) break
    size += value.byteLength
    // Not cancelled: some servers then close the socket before the answer is out.
    if (size > maxBytes) throw tooLarge()
    chunks.push(value)
  }
  return Buffer.concat(chunks)
}

export function isRequired(field: Field): boolean {
  return !field.isOptional && !field.isList && !field.isUpdatedAt && field.default === undefined
}

interface Expectation {
  /** The key in the URL. A body may repeat it, but not change it. */
  readonly key?: Row
  /** In an update, the members that `checkUnchanged` is going to see to. */
  readonly repeated?: readonly string[]
  /** Whether every required column must be there. */
  readonly isWhole: boolean
  /** Values that the server has for columns that the body leaves out. */
  readonly supplied: Row
}

/** Prisma's `data` for a body: listed columns only, each with a value of its type. */
export function dataOf(
  plan: Plan,
  body: Readonly<Row>,
  { key = {}, repeated = [], isWhole, supplied }: Expectation,
): Row {
  const { writable, model } = plan
  const data: Row = {}
  const issues: Issue[] = []
  const refuse = (name: string, message: string): number => issues.push({ path: [name], message })
  for (const [name, given] of Object.entries(body)) {
    if (repeated.includes(name)) continue
    const isKey = Object.hasOwn(key, name)
    const field = (isKey ? model.fields : writable).get(name)
    const value = field && fromJson(field, given)
    // The same words for a hidden column and for none at all.
    if (!field)
      refuse(name, `is not a writable field.${issues.length < MAX_HINTS ? suggest(name, writable.keys()) : ''}`)
    else if (value instanceof Invalid) refuse(name, `must be ${value.expected}`)
    else if (isUnreachable(plan, field, value)) refuse(name, 'must not be empty, . or .., which no URL can name')
    else if (!isKey) data[name] = value
    else if (!sameValue(field, value, key[name])) refuse(name, 'must be the same as in the URL')
  }
  for (const [name, field] of isWhole ? writable : []) {
    if (isRequired(field) && ![body, key, supplied].some((row) => Object.hasOwn(row, name))) refuse(name, 'is required')
  }
  if (issues.length > 0) throw invalidBody(issues)
  return data
}

/** The members that a client has read and may not write. Front ends send them back with the rest of the row. */
export function readOnlyIn({ readable, writable }: Plan, body: Readonly<Row>, key: Row): string[] {
  return Object.keys(body).filter((name) => readable.has(name) && !writable.has(name) && !Object.hasOwn(key, name))
}

export function checkUnchanged(names: readonly string[], body: Readonly<Row>, stored: Row): void {
  const changed = names.filter((name) => !isDeepStrictEqual(body[name], toJson(stored[name])))
  if (changed.length > 0)
    throw invalidBody(
      changed.map((name) => ({ path: [name], message: 'is not a writable field, and has another value now' })),
    )
}
