import { type Row, withContext } from '@prisma-traits/core'
import { deleteMany, restoreMany } from './actions/bulk.ts'
import { list, read } from './actions/read.ts'
import { create, remove, restore, update } from './actions/write.ts'
import type { Exchange } from './exchange.ts'
import { explain } from './explain.ts'
import { inspect } from './inspect.ts'
import { readKey } from './keys.ts'
import { allowedMethods, matchPath } from './match.ts'
import type { Plan } from './plan.ts'
import { invalidQuery, isResponse, noContent, Problem } from './problem.ts'
import { permanentOf, Query } from './query.ts'
import { type Action, ID, type Kind, type Route } from './routes.ts'
import { notFound } from './rows.ts'
import { filterFrom } from './scope.ts'

const ACTIONS: Readonly<Record<Kind, (exchange: Exchange) => Promise<Response>>> = {
  list,
  read,
  create,
  update,
  delete: remove,
  restore,
  deleteMany,
  restoreMany,
}

export async function serve(plan: Plan, request: Request): Promise<Response> {
  const { settings, model } = plan
  const { pathname, searchParams } = new URL(request.url)
  const match = matchPath(plan, pathname)
  const method = request.method === 'HEAD' ? 'GET' : request.method
  const route = match.routes.find(({ methods }) => methods.includes(method))
  if (!route) {
    const allow = allowedMethods(match)
    if (method === 'OPTIONS') return noContent({ allow })
    throw new Problem(405, 'METHOD_NOT_ALLOWED', `This route takes ${allow}.`, {}, { allow })
  }
  const key = keyOf(plan, route, match.segments)
  const action = actionOf(plan, route, searchParams)
  const actor = settings.actor ? await settings.actor(request) : inspect(plan.delegate).context.actor
  const caller = { request, actor, params: match.params }

  return withContext({ actor }, async () => {
    const answer = await settings.authorize({ ...caller, action, key: key && { ...key } })
    if (isResponse(answer)) return answer
    if (answer !== true) throw new Problem(403, 'FORBIDDEN', 'You may not do this.')

    const query = new Query(plan, route.kind, searchParams)
    const scope = settings.scope ? await filterFrom(model, 'scope', settings.scope, caller) : {}
    const isHard = action !== route.name
    const exchange = { plan, route, caller, request, base: match.base, query, key: key ?? {}, isHard, scope }
    const { reason } = query
    try {
      return await withContext(reason === undefined ? {} : { reason }, () => ACTIONS[route.kind](exchange))
    } catch (error) {
      throw explain(plan, route.kind, error) ?? error
    }
  })
}

function keyOf(plan: Plan, route: Route, segments: readonly string[]): Row | undefined {
  const segment = segments[route.segments.indexOf(ID)]
  if (segment === undefined) return undefined
  const key = readKey(plan, segment)
  if (key) return key
  throw notFound(plan)
}

function actionOf({ lacksSoftDelete }: Plan, { name }: Route, params: URLSearchParams): Action {
  if (name !== 'delete' && name !== 'deleteMany') return name
  const permanent = permanentOf(params)
  if (lacksSoftDelete && permanent === false) {
    throw invalidQuery('permanent', `Every delete here is permanent, since ${lacksSoftDelete}.`)
  }
  if (!permanent && !lacksSoftDelete) return name
  return name === 'delete' ? 'hardDelete' : 'hardDeleteMany'
}
