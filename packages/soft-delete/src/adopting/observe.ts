// With the option `observe`, calls run as if soft delete were not in the chain, and those that it would change are reported.

import type { Intent, Probe, Row, Scope, Trait } from '@prisma-traits/core'
import { flattenUnique, isObject, TraitError, toList, type Where } from '@prisma-traits/core'
import type { Layout } from '../layout.ts'
import type { ObservedCall, Settings } from '../options.ts'
import { INCLUDED } from '../visibility.ts'
import { type Difference, inRead, inSelection } from './differences.ts'
import { readerOf } from './look.ts'
import { inWrite } from './write-differences.ts'

type Report = NonNullable<Settings['observe']>

const reportedTo = new WeakMap<Report, Set<string>>()

/** A call that names one of soft delete's own scopes or methods was written for it. */
function standsBack(scope: Scope, intent: Intent | undefined): boolean {
  const isScoped = 'deleted' in scope || scope.deletedEverywhere || scope.alsoDeleted || scope[INCLUDED]
  return !isScoped && intent?.rows === undefined && intent?.name !== 'trash'
}

export function observing(
  layout: Layout,
  settings: Settings,
): Pick<Trait, 'standsBack' | 'observes' | 'observe'> | undefined {
  const { observe: report, sample = 1, log } = settings
  if (report === undefined && settings.sample === undefined) return undefined
  if (typeof report !== 'function')
    throw new TraitError(
      'INVALID_OPTION',
      'The option observe of softDelete() must be a function, and sample needs it.',
    )
  if (typeof sample !== 'number' || !(sample >= 0 && sample <= 1))
    throw new TraitError('INVALID_OPTION', 'The option sample of softDelete() must be a number from 0 to 1.')
  const reported = reportedTo.get(report) ?? new Set()
  reportedTo.set(report, reported)

  return {
    standsBack,
    observes: ({ scope, intent }) => standsBack(scope, intent) && Math.random() < sample,
    observe(probe) {
      const place = { model: probe.model.name, operation: probe.operation, line: probe.line() }
      const id = Object.values(place).join(' ')
      if (reported.has(id)) return undefined
      return async (run) => {
        const [running, found] = await compare(layout, probe, run, log !== undefined)
        if (found && !reported.has(id)) {
          reported.add(id)
          void tell(report, { ...place, ...found })
        }
        return running
      }
    },
  }
}

async function tell(report: Report, call: ObservedCall): Promise<void> {
  try {
    await report(call)
  } catch (error) {
    console.error('prisma-traits: the function observe of softDelete() has failed.', error)
  }
}

/** Runs the call to its end, and gives its promise with what would differ. */
async function compare(
  layout: Layout,
  probe: Probe,
  run: () => Promise<unknown>,
  isLogged: boolean,
): Promise<[running: Promise<unknown>, found: Difference | undefined]> {
  const { operation } = probe
  const isWrite = /^(create|up|delete)/.test(operation)
  const look = async (): Promise<Difference | undefined> =>
    (await inWrite(layout, probe, isLogged)) ??
    (operation === 'delete' ? inSelection(layout, probe, await matched(probe)) : undefined)
  let found = isWrite ? await look().catch(ofFailure) : undefined
  const running = run()
  try {
    const result = await running
    if (!isWrite) found = await inRead(layout, probe).catch(ofFailure)
    else if (operation !== 'delete') found ??= await inSelection(layout, probe, keysIn(probe, result)).catch(ofFailure)
  } catch (error) {
    if ((error as Error).name === 'PrismaClientValidationError') return [running, undefined]
    if (operation.endsWith('OrThrow')) found = await inRead(layout, probe).catch(ofFailure)
    // The reads have probably failed for the same reason.
    if (found?.kind === 'unknown') found = undefined
  }
  return [running, found]
}

function matched(probe: Probe): Promise<Row[]> {
  const { model, args } = probe
  if (!args.select && !args.include) return Promise.resolve([])
  return readerOf(probe)(model, flattenUnique(model, args.where as Where), model.identity?.fields ?? [], 1)
}

/** The rows that a write has returned, if they are known by their keys. */
function keysIn({ model, args }: Probe, result: unknown): readonly Row[] | undefined {
  const { select } = args
  const hasKey = (row: unknown): row is Row =>
    isObject(row) &&
    !!model.identity?.fields.every((name) => name in row && (!isObject(select) || select[name] === true))
  const rows = toList(result)
  return result !== null && rows.every(hasKey) && (!isObject(select) || rows.length > 0) ? rows : undefined
}

function ofFailure(error: unknown): Difference {
  if (error instanceof TraitError && error.code !== 'FOREIGN_TRANSACTION')
    return { kind: 'refused', difference: `It would throw ${error.code}.`, instead: error.message }
  const { code, name } = error as { code?: string; name?: string }
  return {
    kind: 'unknown',
    difference: `The reads that would tell have failed with ${code ?? name}.`,
    instead:
      'Check this call yourself. Its role must be able to read markers and parents, in a transaction of the extended client.',
  }
}
