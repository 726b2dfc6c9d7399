export const TITLES = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  410: 'Gone',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  428: 'Precondition Required',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
} as const

export type Status = keyof typeof TITLES
export type HeaderMap = Readonly<Record<string, string>>

export interface Issue {
  /** The field, and then the way into its value. Empty for the body as a whole. */
  readonly path: readonly PropertyKey[]
  readonly message: string
}

const MAX_ISSUES = 100
const MAX_ECHO = 100

// Answers differ by caller, and a cache may keep a 410 unless told not to, which would outlast a restore.
const ALWAYS: HeaderMap = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' }

export function json(status: number, body: unknown, headers: HeaderMap = {}): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: { ...ALWAYS, 'content-type': 'application/json', ...headers },
  })
}

export function noContent(headers: HeaderMap = {}): Response {
  return new Response(null, { status: 204, headers: { ...ALWAYS, ...headers } })
}

/** Not `instanceof`: servers put classes of their own in the place of the global `Response`. */
export function isResponse(value: unknown): value is Response {
  return typeof value === 'object' && value !== null && 'status' in value && 'arrayBuffer' in value
}

/** An answer in the form of RFC 9457. Throwing one also rolls back the request's transaction. */
export class Problem extends Error {
  readonly status: Status
  readonly code: string
  readonly #members: object
  readonly #headers: HeaderMap

  constructor(status: Status, code: string, detail: string, members: object = {}, headers: HeaderMap = {}) {
    super(detail)
    this.status = status
    this.code = code
    this.#members = members
    this.#headers = headers
  }

  toResponse(): Response {
    const { status, code, message } = this
    const body = { type: 'about:blank', title: TITLES[status], status, detail: message, code, ...this.#members }
    return json(status, body, { 'content-type': 'application/problem+json', ...this.#headers })
  }
}

/** The caller's own text, cut to a length that is fit to repeat. */
export function echo(text: string): string {
  return text.slice(0, MAX_ECHO).replace(/\p{Surrogate}/gu, '\uFFFD')
}

export function errorsOf(issues: readonly Issue[]): object {
  const step = (part: PropertyKey): string =>
    encodeURIComponent(echo(String(part)).replaceAll('~', '~0').replaceAll('/', '~1'))
  const errors = issues
    .slice(0, MAX_ISSUES)
    .map(({ path, message }) => ({ pointer: ['#', ...path.map(step)].join('/'), detail: message }))
  return { errors }
}

export function invalidBody(issues: readonly Issue[]): Problem {
  return new Problem(422, 'VALIDATION_FAILED', 'The row is not valid, and nothing was written.', errorsOf(issues))
}

export function invalidQuery(parameter: string, detail: string): Problem {
  return new Problem(400, 'INVALID_QUERY', detail, { parameter: echo(parameter) })
}
