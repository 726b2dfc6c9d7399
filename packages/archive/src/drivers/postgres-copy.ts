import type { CopyProtocol } from './types.ts'

interface Wire {
  readonly stream: { readonly writable: boolean; write(data: Buffer): unknown }
  query(sql: string): void
  endCopyFrom(): void
}

/** pg's own way to send a CopyData message makes two copies of it. */
function sendData(wire: Wire, data: Buffer): void {
  const header = Buffer.from('d\0\0\0\0')
  header.writeUInt32BE(data.length + 4, 1)
  if (wire.stream.writable) for (const part of [header, data]) wire.stream.write(part)
  wire.endCopyFrom()
}

/** COPY through pg's interface for custom queries. A page is bounded, so it is held whole and not streamed. */
export function copyProtocol(client: { query(query: object): unknown }): CopyProtocol {
  const copy = (sql: string, handlers: object) =>
    new Promise<number>((resolve, reject) => {
      let rows = 0
      client.query({
        ...handlers,
        submit: (wire: Wire) => void wire.query(sql),
        handleCommandComplete({ text }: { text: string }) {
          rows = Number(text.slice('COPY '.length))
        },
        handleError: reject,
        handleReadyForQuery: () => resolve(rows),
      })
    })
  // Fresh memory costs more than filling it, so a buffer starts at the size that the last page needed.
  let lastLength = 0
  return {
    async read(sql) {
      let data = Buffer.allocUnsafe(Math.ceil(lastLength * 1.1))
      let length = 0
      const rows = await copy(sql, {
        // pg reuses the memory behind `chunk`, so it is copied at once.
        handleCopyData({ chunk }: { chunk: Buffer }) {
          if (length + chunk.length > data.length)
            data = Buffer.concat([data.subarray(0, length)], 2 * (length + chunk.length))
          data.set(chunk, length)
          length += chunk.length
        },
      })
      lastLength = Math.min(length, 2 ** 22)
      return { data: data.subarray(0, length), rows }
    },
    async matches(sql, expected) {
      let [length, same] = [0, true]
      await copy(sql, {
        handleCopyData({ chunk }: { chunk: Buffer }) {
          const end = length + chunk.length
          same &&= end <= expected.length && chunk.compare(expected, length, end) === 0
          length = end
        },
      })
      return same && length === expected.length
    },
    write: (sql, data) => copy(sql, { handleCopyInResponse: (wire: Wire) => sendData(wire, data) }),
  }
}
