// COPY through pg's interface for custom queries. A server sends each row as a CopyData message and takes the same
// messages, so they go from one socket to the other as they are. A page is bounded, so it is held whole.
import type { Duplex } from 'node:stream'
import type { CopyProtocol } from './types.ts'

interface Wire {
  readonly stream: Duplex
  query(sql: string): void
  endCopyFrom(): void
}

type Listener = (data: Buffer) => void

const COPY_DATA = 0x64
const HEADER_BYTES = 5

/**
 * Takes the CopyData messages out of a socket's data before pg makes objects of each, until the result is called.
 * Start it between two messages.
 */
export function divertCopyData(stream: Duplex, take: Listener): () => void {
  const others = stream.listeners('data') as Listener[]
  const passOn: Listener = (data) => {
    for (const listener of others) listener.call(stream, data)
  }
  let [left, isCopy] = [0, false]
  let partialHeader: Buffer | undefined
  const split: Listener = (fresh) => {
    const data = partialHeader ? Buffer.concat([partialHeader, fresh]) : fresh
    const runs: [Listener, Buffer][] = []
    let [start, at] = [0, 0]
    const endRun = () => {
      if (at > start) runs.push([isCopy ? take : passOn, data.subarray(start, at)])
      start = at
    }
    while (at < data.length && (left > 0 || data.length - at >= HEADER_BYTES)) {
      if (left === 0) {
        if ((data[at] === COPY_DATA) !== isCopy) {
          endRun()
          isCopy = !isCopy
        }
        left = 1 + data.readUInt32BE(at + 1)
      }
      const step = Math.min(left, data.length - at)
      at += step
      left -= step
    }
    endRun()
    partialHeader = at < data.length ? data.subarray(at) : undefined
    for (const [listener, run] of runs) listener(run)
    // pg ends the query, and with it the diversion, while it reads the last run.
    if (partialHeader && !stream.listeners('data').includes(split)) passOn(partialHeader)
  }
  stream.on('data', split)
  for (const listener of others) stream.removeListener('data', listener)
  return () => {
    if (!stream.listeners('data').includes(split)) return
    for (const listener of others) stream.on('data', listener)
    stream.removeListener('data', split)
  }
}

export function copyProtocol(client: { query(query: object): unknown }): CopyProtocol {
  const copy = (sql: string, take: Listener | undefined, handlers?: object) =>
    new Promise<number>((resolve, reject) => {
      let rows = 0
      let undivert: (() => void) | undefined
      client.query({
        ...handlers,
        submit(wire: Wire) {
          if (take) undivert = divertCopyData(wire.stream, take)
          wire.query(sql)
        },
        handleCommandComplete({ text }: { text: string }) {
          rows = Number(text.slice('COPY '.length))
        },
        handleError(error: unknown) {
          undivert?.()
          reject(error)
        },
        handleReadyForQuery() {
          undivert?.()
          resolve(rows)
        },
      })
    })
  return {
    async read(sql) {
      const data: Buffer[] = []
      return { data, rows: await copy(sql, (part) => void data.push(part)) }
    },
    async matches(sql, expected) {
      let [index, offset, same] = [0, 0, true]
      await copy(sql, (part) => {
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
    write: (sql, data) =>
      copy(sql, undefined, {
        handleCopyInResponse(wire: Wire) {
          wire.stream.cork()
          if (wire.stream.writable) for (const part of data) wire.stream.write(part)
          wire.endCopyFrom()
          wire.stream.uncork()
        },
      }),
  }
}
