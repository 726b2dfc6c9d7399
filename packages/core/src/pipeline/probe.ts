import { TraitError } from '../base/errors.ts'
import type { Args, Data, Where } from '../base/records.ts'
import type { BothWays, Probe } from '../contract/probe.ts'
import { lineOf } from '../prisma/call-sites.ts'
import { flattenUnique } from '../schema/filters.ts'
import type { Model, Relation } from '../schema/types.ts'
import { walkRead } from '../walker/selection.ts'
import type { WalkedCall } from '../walker/walked-call.ts'
import { nestedWhere, visibleWhere } from '../walker/where.ts'
import { asWriteFilter, writesByFilter } from '../walker/write-filter.ts'
import type { PipelineCall } from './call.ts'
import { CallInput } from './call-input.ts'
import type { Chain } from './chain.ts'

/** A running call, as a whole chain would have it. */
export class ProbeCall extends CallInput implements Probe {
  declare readonly model: Model
  readonly #running: PipelineCall

  constructor(chain: Chain, running: PipelineCall) {
    super(chain, running.client, running.request)
    this.#running = running
  }

  line(): string | undefined {
    return lineOf(this.request)
  }

  async readArgs(args: Args): Promise<BothWays<Args>> {
    return [await walkRead(this.#running, args), await walkRead(this, args)]
  }

  writeFilters(where: Where, via?: Relation, kind: 'linked' | 'candidate' = 'linked', data?: Data): BothWays<Where> {
    const narrow = (call: WalkedCall): Where => {
      if (via) return nestedWhere(call, via, where, kind, data)
      const visible = visibleWhere(call, this.model, where, 'root', undefined) as Where
      return flattenUnique(this.model, writesByFilter(call) ? asWriteFilter(this.model, visible) : visible)
    }
    return [narrow(this.#running), narrow(this)]
  }

  query<T = unknown>(model: Model, operation: string, args: Args): Promise<T> {
    const running = this.#running
    const read = (): Promise<T> => running.query(model, operation, args, (error) => Promise.reject(error))
    // In a transaction of a client without traits there is no savepoint to be had, and this throws.
    return this.inTransaction && this.dialect.failureAborts ? running.withStore(read) : read()
  }

  transaction(): never {
    throw new TraitError('UNSUPPORTED_QUERY', 'An observer can only read.')
  }

  onCommit(): never {
    return this.transaction()
  }

  onRollback(): never {
    return this.transaction()
  }

  anticipateCommit(): never {
    return this.transaction()
  }
}
