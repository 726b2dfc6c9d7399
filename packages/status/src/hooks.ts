import type { Clock, ModelHooks, PendingWrite, Row, Store } from '@prisma-traits/core'
import { assumeMoves } from './assume.ts'
import { checkUpdate, guardCreated, needsRows, prepareCreate } from './enforce.ts'
import { askGuards } from './guards.ts'
import type { Machine } from './machine.ts'
import { checkStored } from './moves.ts'
import { rowAfter } from './row-after.ts'
import { scopeFilter } from './scopes.ts'

export function hooksFor(machines: readonly Machine[], clock: Clock | undefined): ModelHooks {
  const guarded = machines.filter(({ guards }) => guards.size > 0)

  async function before(writes: readonly PendingWrite[], store: Store): Promise<void> {
    const updates = writes.filter(({ action }) => action !== 'create' && action !== 'delete')
    // The whole batch is checked first, so that no guard runs for a write that the transitions refuse.
    const moves = updates.flatMap((write) =>
      machines.map((machine) => ({ write, machine, move: checkUpdate(machine, write, store.call, clock) })),
    )
    for (const { write, machine, move } of moves) {
      if (!move || machine.guards.size === 0) continue
      const row = (): Row => rowAfter(machine.model, write.previous as Row, write.data, store.call)
      await askGuards(machine, move, row, store)
    }
  }

  return {
    filter: (site, call) => (site.kind === 'root' ? scopeFilter(call.scope) : undefined),
    watch: (write, call) => (machines.some((machine) => needsRows(machine, write, call)) ? 'rows' : undefined),
    assume: (write, call) => assumeMoves(machines, write, call, clock),
    // A state's name in place of its value gets advice that Prisma could not give.
    judges: (field, isMissing) =>
      machines.some(
        (machine) =>
          machine.field === field || (isMissing && [...machine.stamps.values()].some((stamp) => stamp.field === field)),
      ),
    reads(write, call) {
      if (write.action === 'delete') return []
      const concerned = write.action === 'create' ? guarded : machines.filter((one) => needsRows(one, write, call))
      return concerned.some((machine) => guarded.includes(machine)) ? undefined : concerned.flatMap(columnsOf)
    },
    before,
    written(changes, { call }) {
      for (const machine of machines) checkStored(machine, changes, call)
    },
    prepare: ({ action, data }, call) =>
      action === 'create'
        ? machines.reduce((sofar, machine) => prepareCreate(machine, sofar, call, clock), data)
        : data,
    ...(guarded.length > 0 && {
      async after(changes, store) {
        for (const machine of guarded) await guardCreated(machine, changes, store)
      },
    }),
  }
}

function columnsOf({ field, stamps, mirror }: Machine): string[] {
  const compared = [...stamps.values()].map((stamp) => stamp.field)
  return [field, ...compared, mirror?.remember].flatMap((one) => one?.name ?? [])
}
