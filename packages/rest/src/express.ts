import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Resource } from './resource.ts'

interface ExpressRequest extends IncomingMessage {
  readonly originalUrl?: string
  readonly protocol?: string
  readonly body?: unknown
}

/** Makes a resource into Express middleware: `app.use('/api/posts', toExpress(posts))`. */
export function toExpress(
  resource: Resource,
): (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void {
  const answer = async (incoming: ExpressRequest, outgoing: ServerResponse): Promise<void> => {
    // Express has cut its mount path from `url`, and a resource with a `path` wants it back.
    const target = (resource.path === undefined ? incoming.url : (incoming.originalUrl ?? incoming.url)) ?? '/'
    const response = await resource(toRequest(incoming, target))
    const body = Buffer.from(await response.arrayBuffer())
    // What is left of a refused body is dropped, so that the connection can carry the next request.
    incoming.removeAllListeners('readable').resume()
    outgoing.statusCode = response.status
    for (const [name, value] of response.headers) {
      if (name === 'set-cookie') outgoing.appendHeader(name, value)
      else outgoing.setHeader(name, value)
    }
    outgoing.end(body)
  }
  // The Fetch standard has no Request with this method.
  return (incoming, outgoing, next) =>
    incoming.method === 'TRACE' ? next() : void answer(incoming, outgoing).catch(next)
}

function toRequest(incoming: ExpressRequest, target: string): Request {
  const { method = 'GET', protocol, headers: given } = incoming
  const url = new URL(
    `${protocol === 'https' ? 'https' : 'http'}://localhost${target.replace(/^(https?:\/\/[^/?]*)?\/?/i, '/')}`,
  )
  // The setter takes nothing but a host, so the header cannot change the path.
  url.host = given.host ?? url.host
  const headers = new Headers()
  for (const [name, values] of Object.entries(given)) {
    for (const value of name.startsWith(':') ? [] : [values ?? []].flat()) headers.append(name, value)
  }
  const hasBody = method !== 'GET' && method !== 'HEAD'
  return new Request(url, { method, headers, ...(hasBody && { body: bodyOf(incoming), duplex: 'half' }) })
}

function bodyOf(incoming: ExpressRequest): string | Uint8Array | ReadableStream<Uint8Array> {
  if (incoming.readableEnded) {
    // A body parser has been here first.
    const { body = '' } = incoming
    return typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body)
  }
  const chunks = incoming.iterator({ destroyOnReturn: false })
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const { done, value } = await chunks.next()
    if (done) controller.close()
    else controller.enqueue(value)
  }
  return new ReadableStream({ pull }, { highWaterMark: 0 })
}
