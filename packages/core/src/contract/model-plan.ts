import type { Marker } from '../schema/marker.ts'
import type { Field } from '../schema/types.ts'
import type { ModelHooks } from './trait.ts'

type HookName = Exclude<keyof ModelHooks, 'marker' | 'around' | 'wraps' | 'watch' | 'assume'>

/** Every trait's hooks for one model, by hook and in the traits' order. */
export type ModelPlan = { readonly [H in HookName]: readonly NonNullable<ModelHooks[H]>[] } & {
  /** The traits that have `around`, which goes with their `wraps`. */
  readonly wrappers: readonly ModelHooks[]
  /** The traits that have `watch`, which goes with their `assume`. */
  readonly watchers: readonly ModelHooks[]
  readonly marker: Marker | undefined
}

const fillsAny = (_: Field, isMissing: boolean): boolean => isMissing

const readsAll = (): undefined => undefined

const seesRows = ({ before, prepare, verify, written, after }: ModelHooks): boolean =>
  (before ?? prepare ?? verify ?? written ?? after) !== undefined

export function planModel(all: readonly ModelHooks[]): ModelPlan {
  const collect = <H extends HookName>(name: H): NonNullable<ModelHooks[H]>[] =>
    all.flatMap((hooks) => (hooks[name] ? [hooks[name].bind(hooks) as NonNullable<ModelHooks[H]>] : []))
  return {
    wrappers: all.filter((hooks) => hooks.around),
    watchers: all.filter((hooks) => hooks.watch),
    explain: collect('explain'),
    filter: collect('filter'),
    cursor: collect('cursor'),
    judges: [
      ...collect('judges'),
      ...(all.some((hooks) => !hooks.judges && (hooks.before || hooks.prepare)) ? [fillsAny] : []),
    ],
    reads: all.some((hooks) => !hooks.reads && seesRows(hooks)) ? [readsAll] : collect('reads'),
    before: collect('before'),
    prepare: collect('prepare'),
    verify: collect('verify'),
    written: collect('written'),
    after: collect('after'),
    links: collect('links'),
    deleter: collect('deleter'),
    beforeUpsert: collect('beforeUpsert'),
    revive: collect('revive'),
    revives: collect('revives'),
    skipped: collect('skipped'),
    marker: all.find((hooks) => hooks.marker)?.marker,
  }
}
