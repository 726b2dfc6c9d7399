import type { Client, Descriptor } from './client.ts'

export function engineOf(client: Client): object {
  return client._engine
}

/** Holds back the queries outside any transaction, from every client on this engine, until the result is called. */
export function holdOtherQueries(client: Client): () => void {
  const engine = client._engine
  let release = (): void => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  const restorers = (['request', 'requestBatch'] as const).map((name) => {
    const [method, own] = [engine[name], Object.getOwnPropertyDescriptor(engine, name)]
    engine[name] = async (query, options) => {
      const { interactiveTransaction, transaction } = options as {
        interactiveTransaction?: object
        transaction?: Descriptor
      }
      if (!interactiveTransaction && transaction?.kind !== 'itx') await released
      return method.call(engine, query, options)
    }
    return () => (own ? Object.defineProperty(engine, name, own) : Reflect.deleteProperty(engine, name))
  })
  return () => {
    for (const restore of restorers) restore()
    release()
  }
}
