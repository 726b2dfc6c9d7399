// Where the user's code made a call. Prisma notes that as a method is called, unless its errors are minimal, as in production.

import type { Client, FullRequest, Request } from './client.ts'
import { plain } from './intercept.ts'

interface CallSite {
  readonly _error?: Error
  getLocation(): { fileName: string; lineNumber: number | null; columnNumber: number | null } | null
}

const SITE = Symbol.for('prisma-traits.call-site')
const NO_SITE: CallSite = { getLocation: () => null }
const PLACE = /^\s+at (?:.*?\()?(?:file:\/\/)?(.+):(\d+):(\d+)\)?$/
const NOT_THE_CALLER = /^node:|node_modules[\\/].*(prisma-traits|@prisma[\\/+])/

/** Keeps a call site that only we have asked for out of Prisma's errors. */
export function withHiddenSite(client: Client, request: FullRequest): Request {
  if (plain(client)._errorFormat !== 'minimal' || SITE in request) return request
  return { ...request, callsite: NO_SITE, [SITE]: request.callsite } as Request
}

export function lineOf(request: FullRequest): string | undefined {
  const site = ((request as { [SITE]?: CallSite })[SITE] ?? request.callsite) as CallSite | undefined
  const frames = (site?._error?.stack ?? '')
    .split('\n')
    .map((line) => PLACE.exec(line)?.slice(1))
    .filter((place) => place !== undefined)
  const caller = frames.find(([file = '']) => file !== frames[0]?.[0] && !NOT_THE_CALLER.test(file))
  if (caller) return caller.join(':')
  // In a bundle all code is in one file, and Prisma tells its own by the names of functions.
  const found = site?.getLocation()
  return found ? `${found.fileName}:${found.lineNumber}:${found.columnNumber}` : undefined
}
