// COPY through pg-copy-streams. A page is bounded, so it is held whole.
import { once } from 'node:events'
import type { Readable } from 'node:stream'
import type { CopyProtocol } from './types.ts'

interface Client {
  query(query: object): unknown
}

const streams = async () => (await import('pg-copy-streams')).default

export function copyProtocol(client: Client): CopyProtocol {
  /** Gives the number of rows. */
  const copyOut = async (sql: string, take: (part: Buffer) => void): Promise<number> => {
    const stream: Readable & { rowCount: number } = (await streams()).to(sql)
    // The stream ends with the last row. The count, and an error of the statement's end, come after it.
    await new Promise((resolve, reject) => {
      client.query(Object.assign(stream.on('data', take).on('error', reject), { handleReadyForQuery: resolve }))
    })
    if (!stream.readableEnded) await once(stream, 'end')
    return stream.rowCount
  }
  return {
    async read(sql) {
      const data: Buffer[] = []
      return { data, rows: await copyOut(sql, (part) => void data.push(part)) }
    },
    async matches(sql, expected) {
      let [index, offset, same] = [0, 0, true]
      await copyOut(sql, (part) => {
        for (let at = 0; same && at < part.length; ) {
          const wanted = expected[index]
          const length = Math.min(part.length - at, (wanted?.length ?? 0) - offset)
          same = wanted !== undefined && part.compare(wanted, offset, offset + length, at, at + length) === 0
          at += length
          offset += length
          if (offset === wanted?.length) [index, offset] = [index + 1, 0]
        }
      })
      return same && index === expected.length
    },
    async write(sql, data) {
      const stream = (await streams()).from(sql)
      await new Promise((resolve, reject) => {
        client.query(stream.on('finish', resolve).on('error', reject))
        // In one piece, so that nothing is left to write when the server refuses a row.
        stream.end(Buffer.concat(data))
      })
      return stream.rowCount
    },
  }
}
