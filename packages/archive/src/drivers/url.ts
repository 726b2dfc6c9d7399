import { readFileSync } from 'node:fs'
import { suggest } from '@prisma-traits/core'
import { invalidOption } from '../errors.ts'

/** Parses a server URL. The error never repeats the URL, which may hold a password. */
export function parseUrl(url: string, role: string): URL {
  try {
    const parsed = new URL(url)
    for (const part of [parsed.username, parsed.password, parsed.pathname]) decodeURIComponent(part)
    return parsed
  } catch {
    throw invalidOption(`The ${role} URL is malformed. Percent-encode special characters in its user and password.`)
  }
}

/** A URL as it is pasted from a .env file, or as Docker passes it on from one, is still in quotes. */
export function unquoted(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/s, '$2')
}

const SHARED = ['ssl', 'sslcert', 'sslidentity', 'sslpassword', 'sslaccept']

/** A parameter that asks for some protection must not pass unheard. */
export function checkSecurityParameters(url: URL, role: string, own: readonly string[]): void {
  const known = [...SHARED, ...own]
  for (const [name, value] of url.searchParams) {
    const asksNothing = /^(disabled?|false|0)$/i.test(value)
    if (!/ssl|tls|cert|secur|encrypt|gssenc|require_auth/i.test(name) || known.includes(name) || asksNothing) continue
    const shown = /^[\w.-]*/.exec(name)?.[0] ?? ''
    throw invalidOption(
      `The ${role} URL has the parameter ${shown}, which the archiver does not know.${suggest(shown, known)} It knows ${known.join(', ')}.`,
    )
  }
}

export interface TlsOptions {
  cert?: Buffer
  key?: Buffer
  ca?: Buffer
  pfx?: Buffer
  passphrase?: string
  rejectUnauthorized: boolean
}

/** Prisma's TLS parameters, where `sslcert` is the server's authority and `sslidentity` a PKCS#12 file. */
export function prismaTls(params: URLSearchParams): TlsOptions | undefined {
  const [ca, identity, accept] = [params.get('sslcert'), params.get('sslidentity'), params.get('sslaccept')]
  if (!ca && !identity && !accept) return undefined
  return {
    ...(ca && { ca: readFileSync(ca) }),
    ...(identity && { pfx: readFileSync(identity), passphrase: params.get('sslpassword') ?? '' }),
    rejectUnauthorized: accept !== 'accept_invalid_certs',
  }
}

export function connectTimeoutMs(params: URLSearchParams): number {
  const seconds = Number(params.get('connect_timeout') ?? 10)
  return Number.isFinite(seconds) ? seconds * 1000 : 10_000
}
