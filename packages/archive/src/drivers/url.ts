import { readFileSync } from 'node:fs'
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

export interface TlsOptions {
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
