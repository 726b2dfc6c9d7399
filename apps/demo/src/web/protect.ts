import type { MiddlewareHandler } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { every } from 'hono/combine'
import { secureHeaders } from 'hono/secure-headers'

const LOOPBACK = ['127.0.0.1', 'localhost']

/** There is no sign-in, so a page of another site must not be able to use the visitor's browser against this one. */
const sameSiteOnly: MiddlewareHandler = async (c, next) => {
  const { hostname, origin } = new URL(c.req.url)
  // A foreign name that resolves to 127.0.0.1 would count as the same origin.
  if (!LOOPBACK.includes(hostname)) return c.text('Open this app at 127.0.0.1 or localhost.', 403)
  if (c.req.method === 'GET' || c.req.method === 'HEAD') return next()
  // Browsers send at least one of these headers with a write. Programs such as curl send neither.
  const isForeign =
    (c.req.header('origin') ?? origin) !== origin || (c.req.header('sec-fetch-site') ?? 'same-origin') !== 'same-origin'
  return isForeign ? c.text('This app takes no writes from other sites.', 403) : next()
}

export const protect: MiddlewareHandler = every(
  secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: ["'none'"],
      styleSrc: ["'self'"],
      imgSrc: ['data:'],
      formAction: ["'self'"],
      frameAncestors: ["'none'"],
    },
    // Under the default, no-referrer, a browser posts our own forms with the origin "null".
    referrerPolicy: 'same-origin',
    strictTransportSecurity: false,
  }),
  sameSiteOnly,
  bodyLimit({ maxSize: 64 * 1024, onError: (c) => c.text('A request may have up to 64 KiB.', 413) }),
)
