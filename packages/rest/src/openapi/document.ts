import { checkKeys, type Row, TraitError } from '@prisma-traits/core'
import type { Plan } from '../plan.ts'
import { type Status, TITLES } from '../problem.ts'
import { ID, type Kind, type Route } from '../routes.ts'
import { keyTemplate, parametersOf } from './parameters.ts'
import { schemasOf } from './schemas.ts'

export interface OpenApiOptions {
  /** Default: `name`. */
  readonly title?: string
  /** The version of your API. Default: `1.0.0`. */
  readonly version?: string
  /** The stem of schema names and operation ids. Default: the model's name. */
  readonly name?: string
}

export interface OpenApiDocument {
  openapi: '3.1.0'
  info: { title: string; version: string }
  paths: Record<string, Record<string, Record<string, unknown>>>
  components: { schemas: Record<string, Record<string, unknown>> }
}

const PROBLEMS: Readonly<Record<Kind, readonly Status[]>> = {
  list: [],
  read: [404, 410],
  create: [409, 413, 415, 422],
  update: [404, 409, 410, 412, 413, 415, 422],
  delete: [404, 409, 410, 412],
  restore: [404, 409, 410, 412],
  deleteMany: [409],
  restoreMany: [409],
}

const ref = (name: string): Row => ({ $ref: `#/components/schemas/${name}` })
const content = (schema: Row, type = 'application/json'): Row => ({ content: { [type]: { schema } } })
const object = (properties: Row): Row => ({ type: 'object', properties, required: Object.keys(properties) })
const problem = (description: string): Row => ({ description, ...content(ref('Problem'), 'application/problem+json') })

export function describe(plan: Plan, options: OpenApiOptions = {}): OpenApiDocument {
  checkKeys(options, ['title', 'version', 'name'], 'openapi()', 'INVALID_ARGUMENT')
  const { name = plan.model.name, title = name, version = '1.0.0' } = options
  if (!/^[\w.-]+$/.test(name) || name === 'Problem') {
    const message = 'openapi() needs a name of ASCII letters, digits, dots and dashes, other than Problem.'
    throw new TraitError('INVALID_ARGUMENT', message, { model: plan.model.name })
  }
  const prefix = plan.prefix.map((part) => (part.startsWith(':') ? `{${part.slice(1)}}` : part))
  const paths: OpenApiDocument['paths'] = {}
  for (const route of plan.routes) {
    const path = `/${[...prefix, ...route.segments.map((part) => (part === ID ? keyTemplate(plan) : part))].join('/')}`
    const operations = route.methods.map((method) => [method.toLowerCase(), operation(plan, name, route, method)])
    paths[path] = { ...paths[path], ...Object.fromEntries(operations) }
  }
  // A copy, since parts of it are shared and callers add to it.
  const document = { openapi: '3.1.0', info: { title, version }, paths, components: { schemas: schemasOf(plan, name) } }
  return JSON.parse(JSON.stringify(document))
}

function operation(plan: Plan, name: string, route: Route, method: string): Row {
  const { kind } = route
  const isPatch = kind === 'update' && method === 'PATCH'
  const body = kind === 'create' ? 'Create' : kind === 'update' && (isPatch ? 'Patch' : 'Update')
  const needsTag = plan.settings.requireIfMatch && PROBLEMS[kind].includes(412)
  const statuses: Status[] = [400, 403, ...PROBLEMS[kind], ...(needsTag ? [428 as const] : [])]
  return {
    operationId: `${isPatch ? 'patch' : route.name}${name}${kind === 'update' && method === 'POST' ? 'ByPost' : ''}`,
    tags: [name],
    parameters: parametersOf(plan, route),
    ...(body && { requestBody: { required: true, ...content(ref(`${name}${body}`)) } }),
    responses: {
      ...success(plan, name, kind),
      ...Object.fromEntries(statuses.map((status) => [status, problem(TITLES[status])])),
      default: problem('Any other failure'),
    },
  }
}

function success({ version, settings }: Plan, name: string, kind: Kind): Row {
  const header = { schema: { type: 'string' } }
  const isBulk = kind === 'deleteMany' || kind === 'restoreMany'
  if (kind === 'list') {
    const page = object({
      data: { type: 'array', items: ref(name) },
      nextCursor: { type: ['string', 'null'] },
      ...(settings.offsetPaging && { total: { type: 'integer' } }),
    })
    return { 200: { description: 'One page', ...content(page) } }
  }
  if (isBulk && settings.bulkCount) {
    return { 200: { description: 'The number of rows', ...content(object({ count: { type: 'integer' } })) } }
  }
  if (isBulk || kind === 'delete') return { 204: { description: 'Done' } }
  const isNew = kind === 'create'
  const headers = {
    ...(version && { ETag: header }),
    ...(isNew && settings.path !== undefined && { Location: header }),
  }
  return { [isNew ? 201 : 200]: { description: 'The row', headers, ...content(ref(name)) } }
}
