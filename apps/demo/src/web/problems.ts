import { TraitError } from '@prisma-traits/core'
import { html } from 'hono/html'
import { z } from 'zod'
import { Refusal } from '../tracker/refusal.ts'
import { page } from './layout.ts'
import { alert } from './parts.ts'
import type { Visit } from './session.ts'

export interface Problem {
  readonly status: 400 | 404 | 409 | 422
  readonly message: string
}

const GONE: Problem = { status: 404, message: 'That does not exist, or has been deleted or archived.' }
const ISSUES = z.array(z.object({ field: z.string(), message: z.string() }))

export const codeOf = (error: unknown): unknown => (error instanceof Error && 'code' in error ? error.code : undefined)

/** What to tell the person, unless the error is a fault of the app. */
export function problemOf(error: unknown): Problem | undefined {
  if (error instanceof Refusal) return { status: 409, message: error.message }
  if (error instanceof z.ZodError) {
    return {
      status: 422,
      message: error.issues.map(({ path, message }) => `${String(path[0])}: ${message}.`).join(' '),
    }
  }
  switch (codeOf(error)) {
    case 'P2025':
      return GONE
    case 'P2003':
    case 'PARENT_DELETED':
      return { status: 409, message: 'What it belongs to has been deleted. Restore that first.' }
  }
  if (!(error instanceof TraitError)) return undefined
  switch (error.code) {
    case 'VALIDATION_FAILED': {
      const issues = ISSUES.parse(error.meta.issues)
      return { status: 422, message: issues.map(({ field, message }) => `${field}: ${message}.`).join(' ') }
    }
    case 'GUARD_REFUSED':
      return { status: 409, message: String(error.meta.reason) }
    case 'UNKNOWN_CHOICE':
    case 'INVALID_ARGUMENT':
      return { status: 400, message: error.message }
    case 'ILLEGAL_TRANSITION':
    case 'HISTORY_GAP':
    case 'UNSUPPORTED_QUERY':
    case 'ARCHIVE_RESTORE_REFUSED':
      return { status: 409, message: error.message }
  }
  return undefined
}

const problemPage = (
  c: Visit,
  title: string,
  { status, message }: { status: Problem['status'] | 500; message: string },
) => page(c, { title, status }, html`${alert(message)}<p><a href="/">Back to the start</a></p>`)

export const notFound = (c: Visit) => problemPage(c, 'Not found', GONE)

export function onError(error: Error, c: Visit) {
  const problem = problemOf(error)
  if (problem) return problemPage(c, problem.status === 404 ? 'Not found' : 'Nothing was changed', problem)
  console.error(error)
  const message = 'The app failed. Its console says why.'
  // The layout needs the session, which may be what failed.
  return c.get('me') ? problemPage(c, 'Error', { status: 500, message }) : c.text(message, 500)
}
