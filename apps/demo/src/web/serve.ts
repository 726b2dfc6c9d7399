import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import type { Demo } from '../open-demo.ts'
import { ArchiveJob, type Pace } from '../tracker/archive-job.ts'
import { createApp } from './app.ts'

export interface Site {
  readonly url: string
  close(): Promise<void>
}

/** Far slower than the archiver can go, so that there is progress to see with a handful of rows. */
const VISIBLE: Pace = { chunkSize: 1, pause: '400ms' }

/** Listens on loopback only. Port 0 is any free one. */
export async function serve(demo: Demo, port: number, pace = VISIBLE): Promise<Site> {
  const job = new ArchiveJob(demo.prisma, pace)
  const server = createServer(getRequestListener(createApp(demo, job).fetch))
  await once(server.listen(port, '127.0.0.1'), 'listening')
  demo.relay.start()
  const bound = server.address() as AddressInfo
  return {
    url: `http://${bound.address}:${bound.port}`,
    async close() {
      server.close()
      server.closeAllConnections()
      await Promise.all([job.stop(), demo.relay.stop()])
    },
  }
}
