import { defineTrait } from '../../src/index.ts'

/** A trait made of the given hooks, on every model. */
export function probe(hooks, { name = 'probe', order = 0, ...options } = {}) {
  const forModel = typeof hooks === 'function' ? hooks : () => hooks
  return defineTrait({ name, options, optionNames: [], setup: () => ({ order, forModel }) })
}

/** A trait that watches every write, with the changes that were committed. */
export function recorder(options = {}) {
  const changes = []
  const trait = probe(
    (model) => ({
      watch: () => 'rows',
      written(batch, store) {
        store.call.onCommit(() => changes.push(...batch.map((change) => ({ model: model.name, ...change }))))
      },
    }),
    { name: 'recorder', ...options },
  )
  return { trait, changes }
}
