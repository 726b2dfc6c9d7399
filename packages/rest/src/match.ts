import type { Plan } from './plan.ts'
import { Problem } from './problem.ts'
import { ID, RESERVED, ROUTES, type Route } from './routes.ts'

export interface Match {
  /** The routes that are served at this path. */
  readonly routes: readonly Route[]
  /** The request's own spelling of the resource's path. */
  readonly base: string
  readonly params: Readonly<Record<string, string>>
  /** The segments after it, still percent-encoded. */
  readonly segments: readonly string[]
}

export function segmentsOf(path: string): string[] {
  return path.replace(/\/$/, '').split('/').slice(1)
}

export function decodeSegment(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment)
  } catch {
    return undefined
  }
}

const noRoute = (detail: string): Problem => new Problem(404, 'NO_ROUTE', detail)

export function matchPath({ prefix, routes, lacksSoftDelete }: Plan, pathname: string): Match {
  const all = segmentsOf(pathname)
  const params: Record<string, string> = {}
  for (const [index, part] of prefix.entries()) {
    const given = decodeSegment(all[index] ?? '')
    if (given && part.startsWith(':')) params[part.slice(1)] = given
    else if (given !== part) throw noRoute(`This resource is served under /${prefix.join('/')}.`)
  }

  const segments = all.slice(prefix.length)
  const fitsAt = (part: string, index: number): boolean =>
    part === ID ? segments[index] !== '' && !RESERVED.includes(segments[index] as string) : part === segments[index]
  const known = ROUTES.filter((route) => route.segments.length === segments.length && route.segments.every(fitsAt))
  const served = known.filter((route) => routes.includes(route))
  if (served.length > 0)
    return { routes: served, base: ['', ...all.slice(0, prefix.length)].join('/'), params, segments }
  if (lacksSoftDelete && known.some(({ view }) => view !== 'live')) {
    throw noRoute(`This route needs soft delete, and ${lacksSoftDelete}.`)
  }
  throw noRoute('There is no such route.')
}

export function allowedMethods({ routes }: Match): string {
  const methods = routes.flatMap((route) => route.methods).flatMap((name) => (name === 'GET' ? [name, 'HEAD'] : name))
  return [...methods, 'OPTIONS'].join(', ')
}
