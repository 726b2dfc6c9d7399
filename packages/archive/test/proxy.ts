import { connect, createServer, type Socket } from 'node:net'

/** `cut` drops the message and the connection; `cut after` lets the server act on it, and drops the answer. */
export type Verdict = 'cut' | 'cut after' | undefined

export interface LoopbackProxy {
  readonly url: string
  /** Sees each message on its way to the server, which waits for it. */
  watch: (message: string) => Verdict | Promise<Verdict>
  close(): Promise<void>
}

/** A loopback proxy in front of a test database. */
export async function openProxy(databaseUrl: string): Promise<LoopbackProxy> {
  const url = new URL(databaseUrl)
  const upstream = {
    host: url.hostname,
    port: Number(url.port || (url.protocol === 'mysql:' ? 3306 : 5432)),
    noDelay: true,
  }
  const sockets = new Set<Socket>()
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect(upstream)
    let queue = Promise.resolve()
    let deaf = false
    for (const socket of [client, database]) {
      sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)))
    }
    client.on('close', () => queue.then(() => database.end()))
    database.on('close', () => client.destroy())
    database.on('data', (data) => (deaf ? database.destroy() : client.write(data)))
    client.on('data', (data) => {
      queue = queue.then(async () => {
        if (deaf) return
        const verdict = await proxy.watch(data.toString('latin1'))
        if (verdict === 'cut') database.destroy()
        else database.write(data)
        deaf = verdict !== undefined
        // The message may be one that gets no answer.
        if (deaf) setTimeout(() => database.destroy(), 100)
      })
    })
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  url.host = `127.0.0.1:${(server.address() as { port: number }).port}`
  const proxy: LoopbackProxy = {
    url: url.href,
    watch: () => undefined,
    async close() {
      for (const socket of sockets) socket.destroy()
      await new Promise((resolve) => server.close(resolve))
    },
  }
  return proxy
}
