// The chain's rules as conditions on a trigger's rows.

import type {
  Branch,
  DeletionRules,
  Field,
  ForeignKey,
  Marker,
  Model,
  ParentRule,
  StatusRule,
} from '@prisma-traits/core'
import { aroundSentinel } from '@prisma-traits/core'
import { messageOf } from './names.ts'
import type { Check, Event, Parent, Writer } from './sql/writer.ts'

type State = string | number

export interface Rules extends DeletionRules {
  readonly statuses: readonly StatusRule[]
  readonly hasRealKeys: boolean
}

const any = (tests: readonly string[]): string =>
  tests.length === 1 ? `${tests[0]}` : `(${tests.join(' OR ') || '1 = 0'})`
const all = (tests: readonly (string | false | undefined)[]): string => `(${tests.filter(Boolean).join(' AND ')})`
const orFalse = (test: string): string => `COALESCE(${test}, 1 = 0)`

export const parentMessage = ({ link: { model, name, target } }: ParentRule): string =>
  messageOf('parent', `${model.name}.${name} cannot point at a deleted ${target.name}`)

export class Checks {
  readonly #rules: Rules
  readonly #sql: Writer
  readonly #tableOf: (model: Model) => string

  constructor(rules: Rules, sql: Writer, tableOf: (model: Model) => string) {
    this.#rules = rules
    this.#sql = sql
    this.#tableOf = tableOf
  }

  of(model: Model, event: Event): Check[] {
    const { markers, parents, statuses } = this.#rules
    if (event === 'delete') {
      const message = messageOf('delete', `a live ${model.name} cannot be deleted for good. Delete it softly first`)
      return markers.has(model) ? [{ rule: 'delete', when: `NOT ${this.#isDeleted(model, 'OLD')}`, message }] : []
    }
    const machines = event === 'update' ? statuses.filter((rule) => rule.model === model) : []
    return [
      ...machines.map((rule) => this.#status(rule)),
      ...(parents.get(model) ?? []).flatMap((rule) => this.#parent(rule, event)),
    ]
  }

  #column(row: string, { column }: Field): string {
    return `${row}.${this.#sql.quote(column)}`
  }

  #columns(row: string, model: Model, names: readonly string[]): string[] {
    return names.map((name) => this.#column(row, (model.fields.get(name) ?? model.hiddenFields.get(name)) as Field))
  }

  #changes(field: Field): string {
    return this.#sql.differ(field, this.#column('OLD', field), this.#column('NEW', field))
  }

  /** Never null. */
  #isDeleted(model: Model, row: string): string | undefined {
    const ways = ({ field, kind, liveValue, companion }: Marker): string[] => {
      const column = this.#column(row, field)
      const { after, before } = kind === 'sentinel' ? aroundSentinel(liveValue as Date) : {}
      const far = [
        after && this.#sql.compareTime(column, '<=', after),
        before && this.#sql.compareTime(column, '>=', before),
      ]
      const own =
        kind === 'timestamp'
          ? `(${column} IS NOT NULL)`
          : orFalse(kind === 'sentinel' ? far.filter(Boolean).join(' OR ') : this.#sql.isSet(field, column))
      return [own, ...(companion ? ways(companion) : [])]
    }
    const marker = this.#rules.markers.get(model)
    return marker && any(ways(marker))
  }

  #way({ link, above }: Branch, child: string, depth = 1): Parent {
    const [{ model, target }, { fields, references }] = [link, link.foreignKey as ForeignKey]
    const alias = `p${depth}`
    const keys = this.#columns(child, model, fields)
    // The parent comes first, since SQLite compares by the collation on the left.
    const join = this.#columns(alias, target, references).map((column, index) => `${column} = ${keys[index]}`)
    return {
      table: this.#tableOf(target),
      alias,
      join: join.join(' AND '),
      isDeleted: this.#isDeleted(target, alias),
      above: above.map((branch) => this.#way(branch, alias, depth + 1)),
    }
  }

  #parent(rule: ParentRule, event: Event): Check[] {
    const { link, holdsForKey, holdsForRestore } = rule
    const [{ model }, { fields, onUpdate }] = [link, link.foreignKey as ForeignKey]
    const [isDeleted, wasDeleted] = ['NEW', 'OLD'].map((row) => this.#isDeleted(model, row))
    const causes: string[] = []
    if (event === 'update' && holdsForKey) {
      const old = this.#way(rule, 'OLD')
      // Where the old parent is not there, the database is carrying a change of that parent's own key over.
      const wasUnset = this.#columns('OLD', model, fields).map((column) => `${column} IS NULL`)
      const isMoved = any([...wasUnset, `EXISTS (SELECT 1 FROM ${old.table} ${old.alias} WHERE ${old.join})`])
      const changes = any(fields.map((name) => this.#changes(model.fields.get(name) as Field)))
      causes.push(
        all([changes, this.#rules.hasRealKeys && this.#sql.hearsCascades && onUpdate === 'Cascade' && isMoved]),
      )
    }
    if (event === 'update' && holdsForRestore && wasDeleted) causes.push(wasDeleted)
    if (event === 'insert' ? !holdsForKey : causes.length === 0) return []
    const isSet = this.#columns('NEW', model, fields).map((column) => `${column} IS NOT NULL`)
    const when = all([isDeleted && `NOT ${isDeleted}`, ...isSet, event === 'update' && any(causes)])
    const check = { rule: 'parent', when, message: parentMessage(rule) } as const
    const isTree = event === 'insert' && link.target === model && isDeleted
    const late = isTree ? [{ ...check, when: all([isDeleted, this.#hasLiveChild(rule)]) }] : []
    return [{ ...check, parent: this.#way(rule, 'NEW') }, ...late]
  }

  /** In one statement a child may be inserted before its parent, and is then checked while that is not there. */
  #hasLiveChild({ link: { model, foreignKey } }: ParentRule): string {
    const { fields, references } = foreignKey as ForeignKey
    const keys = this.#columns('NEW', model, references)
    const join = this.#columns('c', model, fields).map((column, index) => `${column} = ${keys[index]}`)
    return `EXISTS (SELECT 1 FROM ${this.#tableOf(model)} c WHERE ${join.join(' AND ')} AND NOT ${this.#isDeleted(model, 'c')})`
  }

  #status({ model, field, moves, fromAny, mirror }: StatusRule): Check {
    const [from, to] = [this.#column('OLD', field), this.#column('NEW', field)]
    const isIn = (column: string, states: readonly State[]): string =>
      states.length === 0
        ? '1 = 0'
        : this.#sql.isAmong(
            field,
            column,
            states.map((state) => field.enum?.values.get(String(state)) ?? state),
          )
    const allowed = [
      ...moves
        .filter(([, states]) => states.length > 0)
        .map(([state, states]) => all([state === null ? `${from} IS NULL` : isIn(from, [state]), isIn(to, states)])),
      ...(fromAny.length > 0 ? [all([`${from} IS NOT NULL`, isIn(to, fromAny)])] : []),
    ]
    let isAllowed = any(allowed)
    const isDeleted = this.#isDeleted(model, 'NEW')
    if (mirror && isDeleted) {
      const remembered = mirror.remember && this.#column('OLD', mirror.remember)
      const isBack = remembered
        ? `(CASE WHEN ${remembered} IS NULL THEN ${isIn(to, [mirror.restoreTo])} ELSE NOT (${this.#sql.differ(field, remembered, to)}) END)`
        : isIn(to, [mirror.restoreTo])
      isAllowed = `CASE WHEN ${isDeleted} THEN ${isIn(to, [mirror.state])} WHEN ${isIn(from, [mirror.state])} THEN ${isBack} ELSE ${isAllowed} END`
    }
    const message = messageOf('status', `${model.name}.${field.name} cannot go from its state to that one`)
    const isIllegal = all([this.#changes(field), `NOT ${orFalse(isAllowed)}`])
    const isRestored = all([this.#isDeleted(model, 'OLD'), `NOT ${isDeleted}`])
    const staysDeleted = mirror && isDeleted ? [all([isRestored, isIn(to, [mirror.state])])] : []
    return { rule: 'status', when: any([isIllegal, ...staysDeleted]), message }
  }
}
