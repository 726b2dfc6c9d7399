import {
  type Delegate,
  type Field,
  fieldOption,
  identityOf,
  type Model,
  markerColumns,
  type Relation,
  selectFields,
  suggest,
} from '@prisma-traits/core'
import { checkFields, checkTypes, refuse, warnOfOpenReferences } from './check-options.ts'
import { inspect } from './inspect.ts'
import { segmentsOf } from './match.ts'
import type { Callback, Settings } from './options.ts'
import { termOf } from './order.ts'
import type { Fields, Plan } from './plan.ts'
import { ROUTES, type Route } from './routes.ts'

export function makePlan(delegate: Delegate, settings: Settings): Plan {
  const call = inspect(delegate)
  const model = call.model as Model
  checkTypes(model, settings)

  const marker = call.markerOf(model)
  const lacksSoftDelete = marker ? undefined : whyNoMarker(delegate, model)
  const key = identityOf(model).fields.map((name) => fieldOption(model, name, 'its key'))
  const version = versionOf(model, settings)
  const fields = (option: 'readable' | 'writable' | 'filterable' | 'sortable'): Fields =>
    new Map((settings[option] ?? []).map((name) => [name, fieldOption(model, name, option)]))
  const defaultSort = (settings.defaultSort ?? [])
    .map(termOf)
    .map(({ name, isDescending }) => ({ field: fieldOption(model, name, 'defaultSort'), isDescending }))
  const readable = fields('readable')
  const deletion = call.service('deletionColumns')?.(model)
  const maxPageSize = settings.maxPageSize ?? Math.max(100, settings.pageSize ?? 0)

  const plan: Plan = {
    delegate,
    model,
    provider: call.provider,
    settings,
    prefix: prefixOf(model, settings.path ?? '/'),
    routes: routesOf(model, settings, lacksSoftDelete),
    key,
    marker,
    lacksSoftDelete,
    gone: Object.entries({ deletedAt: deletion?.stamp, reason: deletion?.reason }).flatMap(([member, field]) =>
      field && readable.has(field.name) ? [[member, field] as const] : [],
    ),
    version,
    readable,
    writable: fields('writable'),
    filterable: fields('filterable'),
    sortable: fields('sortable'),
    defaultSort,
    references: referencesOf(model, settings),
    select: selectFields([...readable.keys(), ...(version ? [version.name] : []), ...markerColumns(marker)]),
    pageSize: settings.pageSize ?? Math.min(25, maxPageSize),
    maxPageSize,
    maxBodyBytes: settings.maxBodyBytes ?? 1024 * 1024,
  }
  if (plan.pageSize > maxPageSize) refuse(model, 'pageSize is above maxPageSize.')
  checkFields(plan, [marker?.field, deletion?.stamp, deletion?.flag, deletion?.actor, deletion?.reason, version])
  warnOfOpenReferences(plan)
  return plan
}

function whyNoMarker(delegate: Delegate, model: Model): string {
  return 'lookup' in delegate && 'restore' in delegate
    ? `${model.name} has no marker, such as "deletedAt DateTime?"`
    : 'the client has no softDelete()'
}

function versionOf(model: Model, { version, requireIfMatch }: Settings): Field | undefined {
  if (version === undefined) return requireIfMatch ? refuse(model, 'requireIfMatch needs version.') : undefined
  const field = fieldOption(model, version, 'the version', ['Int', 'BigInt'])
  return field.isOptional
    ? refuse(model, `${model.name}.${version} is optional, and a version must not be.`, version)
    : field
}

function prefixOf(model: Model, path: string): string[] {
  const segments = segmentsOf(path)
  if (!path.startsWith('/') || !segments.every((part) => /^(:(?!id$)\w+|[^:?#*%{}][^?#*%{}]*)$/.test(part))) {
    refuse(model, 'path must look like /api/posts or /teams/:team/posts, with no parameter named id.')
  }
  const repeated = segments.find((part, index) => part.startsWith(':') && segments.indexOf(part) < index)
  if (repeated) refuse(model, `path has ${repeated} twice. Give each parameter a name of its own.`)
  return segments
}

function routesOf(model: Model, { routes, writable }: Settings, lacksSoftDelete: string | undefined): Route[] {
  if (!routes) {
    const isWrite = ({ kind }: Route): boolean => kind !== 'list' && kind !== 'read'
    const canServe = (route: Route): boolean =>
      (route.view === 'live' || !lacksSoftDelete) && !(isWrite(route) && (model.isView || writable?.length === 0))
    return ROUTES.filter(canServe)
  }
  const names = ROUTES.map((one) => one.name)
  for (const name of routes) {
    const route = ROUTES.find((one) => one.name === name)
    if (!route) refuse(model, `there is no route ${name}.${suggest(name, names)}`)
    if (route.view !== 'live' && lacksSoftDelete)
      refuse(model, `the route ${name} needs soft delete, and ${lacksSoftDelete}.`)
  }
  return ROUTES.filter(({ name }) => routes.includes(name))
}

function referencesOf(model: Model, { references = {} }: Settings): [Relation, Callback][] {
  const held = [...model.relations.values()].filter(({ foreignKey }) => foreignKey).map(({ name }) => name)
  return Object.entries(references).flatMap(([name, filter]): [Relation, Callback][] => {
    if (filter === undefined) return []
    if (!held.includes(name))
      refuse(model, `${model.name} holds no foreign key for ${name}.${suggest(name, held)}`, name)
    if (typeof filter !== 'function') refuse(model, `references.${name} must be a function.`, name)
    return [[model.relations.get(name) as Relation, filter]]
  })
}
