import { checkKeys, suggest } from '@prisma-traits/core'
import { checkFunction, invalid, listOf } from './checks.ts'
import type { AnyEvent, AnyRow, LinkAction, RowAction } from './events.ts'
import { linkTrigger, matcherTrigger, stateTrigger } from './matchers.ts'
import type { HandlerOptions, Matcher, OnAll } from './on-types.ts'
import { UPDATES } from './row-event.ts'
import { type Handler, handlerOf, SITE, type Site, type Trigger } from './rule.ts'
import { checkSignal } from './signals.ts'
import { cleanRule, validateRule } from './validation.ts'

type Run = (event: AnyEvent) => unknown
type OwnMatcher = Matcher<AnyRow, RowAction>

const PHASES = ['before', 'after', 'commit']
const OPTIONS = ['phase', 'name', 'durable', 'merge']
const MAX_NAME_LENGTH = 100

function listen(
  site: Site,
  label: string,
  trigger: Trigger,
  run: Run,
  options: HandlerOptions = {},
  known = OPTIONS,
): Handler {
  checkFunction(run, `The handler of ${label}`, site)
  checkKeys(options, known, `The last argument of ${label}`)
  const { phase = 'commit', name = label, durable = false, merge = false } = options
  const refuse = (reason: string): never => invalid(`${label} ${reason}`, site)

  if (!PHASES.includes(phase)) refuse(`has no phase ${phase}.${suggest(phase, PHASES)}`)
  if (typeof durable !== 'boolean' || typeof merge !== 'boolean') refuse('takes true or false for durable and merge.')
  if (options.name !== undefined && (typeof name !== 'string' || name === '' || name.length > MAX_NAME_LENGTH)) {
    refuse(`needs a name of 1 to ${MAX_NAME_LENGTH} characters.`)
  }
  if ((durable || merge) && phase !== 'commit') refuse('can be durable or merged only in the phase commit.')
  if (durable && merge) refuse('cannot be both durable and merged: a durable event is stored with its write.')
  if (durable && options.name === undefined) refuse('is durable, so it needs a name, by which the relay finds it.')
  if (trigger.signal !== undefined && (phase === 'before' || merge))
    refuse('hears a signal, which has no phase before and no row to merge.')
  if (trigger.relation && (phase === 'before' || merge))
    refuse('hears of links once they are written, and merges none. To refuse one, throw in the phase after.')
  const hearsArchive = trigger.actions.some((action) => action === 'archived' || action === 'unarchived')
  if (hearsArchive && (phase !== 'commit' || durable || merge)) {
    refuse('hears of the archive only once a move is committed, so it takes no phase, durable or merge.')
  }
  const stage = durable ? 'durable' : phase
  return handlerOf({ ...trigger, model: site.model, stage, name, merge, run: (event: AnyEvent) => run(event) })
}

/** The `on` that a list of handlers is made with. */
export function createOn(site: Site): OnAll {
  const label = (method: string, detail?: string): string =>
    `${site.model?.clientKey ?? 'all'}.${method}${detail === undefined ? '' : `(${detail})`}`
  const names = (value: unknown): string => listOf(value).map(String).join(', ')
  const match = (name: string, matcher: OwnMatcher, run: Run, options?: HandlerOptions): Handler =>
    listen(site, name, matcherTrigger(site, matcher, name), run, options)
  const action =
    (method: string, actions = [method as RowAction]) =>
    (run: Run, options?: HandlerOptions): Handler =>
      listen(site, label(method), { actions }, run, options)
  const link =
    (method: LinkAction) =>
    (relation: string, run: Run, options?: HandlerOptions): Handler => {
      const name = label(method, String(relation))
      return listen(site, name, linkTrigger(site, method, relation, name), run, options)
    }

  const on = {
    [SITE]: site,
    created: action('created'),
    updated: action('updated'),
    saved: action('saved', ['created', 'updated']),
    softDeleted: action('softDeleted'),
    restored: action('restored'),
    deleted: action('deleted'),
    archived: action('archived'),
    unarchived: action('unarchived'),
    linked: link('linked'),
    unlinked: link('unlinked'),
    changed: (fields: string | string[], run: Run, options?: HandlerOptions) =>
      match(label('changed', names(fields)), { actions: UPDATES, fields: listOf(fields) }, run, options),
    when(test: NonNullable<OwnMatcher['test']>, run: Run, options?: HandlerOptions) {
      checkFunction(test, `The test of ${label('when')}`, site)
      return match(label('when'), { test }, run, options)
    },
    match: (matcher: OwnMatcher, run: Run, options?: HandlerOptions) => match(label('match'), matcher, run, options),
    state(field: string, value: unknown, run: Run, options?: HandlerOptions & { from?: unknown }) {
      const name = label('state', `${field}: ${names(value)}`)
      return listen(site, name, stateTrigger(site, field, value, options?.from, name), run, options, [
        ...OPTIONS,
        'from',
      ])
    },
    clean: (cleaners: unknown) => handlerOf(cleanRule(site, cleaners, label('clean'))),
    validate: (validator: unknown) => handlerOf(validateRule(site, validator, label('validate'))),
    signal(name: string, run: Run, options?: HandlerOptions) {
      if (site.model)
        invalid(`A signal belongs to no model. List its handler under all, not under ${site.model.clientKey}.`, site)
      const signal = checkSignal(name, site.signals, 'INVALID_OPTION')
      return listen(site, `signal(${signal})`, { signal, actions: ['signal'] }, run, options)
    },
  } satisfies Record<keyof OnAll | LinkAction | typeof SITE, unknown>
  return on as unknown as OnAll
}
