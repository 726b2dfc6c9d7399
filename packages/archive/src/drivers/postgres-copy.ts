import type { CopyProtocol } from './types.ts'

interface Wire {
  query(sql: string): void
  sendCopyFromChunk(data: Buffer): void
  endCopyFrom(): void
}

/** COPY through pg's interface for custom queries. A page is bounded, so it is held whole and not streamed. */
export function copyProtocol(client: { query(query: object): unknown }): CopyProtocol {
  const copy = (sql: string, input?: Buffer) =>
    new Promise<{ data: Buffer; rows: number }>((resolve, reject) => {
      let data = Buffer.allocUnsafe(input ? 0 : 1 << 18)
      let length = 0
      let rows = 0
      client.query({
        submit: (wire: Wire) => void wire.query(sql),
        handleCopyInResponse(wire: Wire) {
          if (input) wire.sendCopyFromChunk(input)
          wire.endCopyFrom()
        },
        // pg reuses the memory behind `chunk`, so it is copied at once.
        handleCopyData({ chunk }: { chunk: Buffer }) {
          if (length + chunk.length > data.length) {
            data = Buffer.concat([data.subarray(0, length)], 2 * (length + chunk.length))
          }
          data.set(chunk, length)
          length += chunk.length
        },
        handleCommandComplete({ text }: { text: string }) {
          rows = Number(text.slice('COPY '.length))
        },
        handleError: reject,
        handleReadyForQuery: () => resolve({ data: data.subarray(0, length), rows }),
      })
    })
  return { read: (sql) => copy(sql), write: async (sql, data) => (await copy(sql, data)).rows }
}
