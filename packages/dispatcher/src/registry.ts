import { type Model, TraitError } from '@prisma-traits/core'
import type { Rule, Stage } from './rule.ts'

/** The rules that hear one model or signal, in the order that they were added. */
export type RuleSet = { readonly [S in Stage]: readonly Rule<S>[] } & { readonly all: readonly Rule[] }

function ruleSet(all: readonly Rule[]): RuleSet | undefined {
  if (all.length === 0) return undefined
  const of = <S extends Stage>(stage: S): Rule<S>[] =>
    all.filter((rule): rule is Rule & Rule<S> => rule.stage === stage)
  return {
    all,
    clean: of('clean'),
    before: of('before'),
    derive: of('derive'),
    validate: of('validate'),
    durable: of('durable'),
    follow: of('follow'),
    after: of('after'),
    commit: of('commit'),
  }
}

/** The rules of one `dispatcher()`, shared by every client that derives from the one it extended. */
export class Registry {
  #rules: readonly Rule[] = []
  readonly #byModel = new Map<Model, RuleSet | undefined>()
  readonly #outboxModel: Model | undefined

  constructor(outboxModel: Model | undefined) {
    this.#outboxModel = outboxModel
  }

  get durable(): readonly Rule<'durable'>[] {
    return this.#rules.filter((rule) => rule.stage === 'durable')
  }

  /** Adds all of the rules or none, and returns a function that removes them. */
  add(given: readonly Rule[]): () => void {
    this.#checkDurable(given.filter((rule) => rule.stage === 'durable'))
    const rules = given.map((rule) => ({ ...rule }))
    this.#replace([...this.#rules, ...rules])
    return () => {
      for (const rule of rules) rule.isRemoved = true
      this.#replace(this.#rules.filter((rule) => !rule.isRemoved))
    }
  }

  forModel(model: Model): RuleSet | undefined {
    if (!this.#byModel.has(model)) {
      const hears = (rule: Rule): boolean =>
        rule.model
          ? rule.model === model
          : rule.signal === undefined && model !== this.#outboxModel && (rule.appliesTo?.(model) ?? true)
      this.#byModel.set(model, ruleSet(this.#rules.filter(hears)))
    }
    return this.#byModel.get(model)
  }

  forSignal(name: string): RuleSet | undefined {
    return ruleSet(this.#rules.filter((rule) => rule.signal === name))
  }

  #replace(rules: readonly Rule[]): void {
    this.#rules = rules
    this.#byModel.clear()
  }

  #checkDurable(added: readonly Rule[]): void {
    const names = new Set(this.durable.map(({ name }) => name))
    for (const { name } of added) {
      if (!this.#outboxModel) {
        throw new TraitError(
          'INVALID_OPTION',
          `The handler ${name} is durable, but there is nowhere to store its events. Pass dispatcher({ outbox: outbox() }).`,
        )
      }
      if (names.has(name)) {
        throw new TraitError('INVALID_OPTION', `Two durable handlers are named ${name}. Give each a name of its own.`)
      }
      names.add(name)
    }
  }
}
