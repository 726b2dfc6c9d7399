// Reads the ways in which Prisma, MySQL's own clients and libpq ask for TLS in a URL.
import { readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { invalidOption } from '../errors.ts'
import { checkSecurityParameters, prismaTls, type TlsOptions } from './url.ts'

const MODE = ['ssl-mode', 'sslmode', 'sslMode', 'ssl_mode']
const AUTHORITY = ['ssl-ca', 'sslca', 'sslrootcert']
const MODES = {
  disabled: /^disabled?$/i,
  preferred: /^prefer(red)?$/i,
  required: /^required?$/i,
  verify_ca: /^verify[-_]ca$/i,
  verify_identity: /^verify[-_](identity|full)$/i,
}

export interface MysqlTls {
  /** The files are read for each connection, since certificates are renewed. */
  options(): TlsOptions & { verifyIdentity: boolean }
  /** A server that has no TLS will do. */
  readonly isOptional: boolean
}

export function mysqlTls(url: URL, host: string, role: string): MysqlTls | undefined {
  checkSecurityParameters(url, role, [...MODE, ...AUTHORITY, 'ssl-cert', 'ssl-key'])
  const params = url.searchParams
  const first = (names: readonly string[]) => names.map((name) => params.get(name)).find((value) => value !== null)
  const given = first(MODE)
  const mode = Object.entries(MODES).find(([, pattern]) => pattern.test(given ?? ''))?.[0] as keyof typeof MODES
  if (given !== undefined && !mode) {
    throw invalidOption(`ssl-mode in the ${role} URL must be one of ${Object.keys(MODES).join(', ').toUpperCase()}.`)
  }
  // Asked about an IP address, mysql2 compares the certificate with localhost.
  if (mode === 'verify_identity' && isIP(host)) {
    throw invalidOption(`VERIFY_IDENTITY needs a host name in the ${role} URL. For an IP address, use VERIFY_CA.`)
  }
  const files = { ca: first(AUTHORITY), cert: params.get('ssl-cert'), key: params.get('ssl-key') }
  const asked = (params.has('ssl') && params.get('ssl') !== 'false') || Boolean(files.ca)
  const byPrisma = ['sslcert', 'sslidentity', 'sslaccept'].some((name) => params.get(name))
  if (!asked && !byPrisma && (mode ? mode === 'disabled' : !files.cert)) return undefined
  return {
    isOptional: mode === 'preferred' && !asked && !byPrisma,
    options() {
      const prisma = prismaTls(params)
      // As in MySQL's own clients, REQUIRED takes any certificate unless an authority is named.
      const verifies = mode?.startsWith('verify') || (prisma?.rejectUnauthorized ?? (asked || !mode))
      const contents = Object.entries(files).flatMap(([name, path]) => (path ? [[name, readFileSync(path)]] : []))
      return {
        ...prisma,
        ...Object.fromEntries(contents),
        rejectUnauthorized: verifies,
        // Unasked, mysql2 takes a certificate for any host.
        verifyIdentity: verifies && mode !== 'verify_ca' && !isIP(host),
      }
    },
  }
}
