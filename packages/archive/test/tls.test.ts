// The servers here get only as far as TLS, and note whether the archiver then goes on to log in.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { TLSSocket } from 'node:tls'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { createArchiver } from '../src/index.ts'

const folder = mkdtempSync(join(tmpdir(), 'archive-tls-'))
const fileOf = (host, kind) => join(folder, `${host}.${kind}`)

const hasOpenssl = !spawnSync('openssl', ['version']).error

beforeAll(() => {
  for (const host of hasOpenssl ? ['localhost', 'other.example'] : []) {
    const names = ['-subj', `/CN=${host}`, '-keyout', fileOf(host, 'key'), '-out', fileOf(host, 'pem')]
    expect(spawnSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...names]).status).toBe(0)
  }
})
afterAll(() => rmSync(folder, { recursive: true }))

// Protocol 10, a version, a connection id, a salt, every capability, and the rest of the salt.
const GREETING = `\x0a8.0.0\0\x01\0\0\0${'s'.repeat(8)}\0\xff\xff\x21\x02\0\0\0\x15${'\0'.repeat(10)}${'s'.repeat(12)}\0`

/** Each ends when the client has asked for TLS. */
const OPENINGS = {
  async mysql(socket) {
    socket.write(Buffer.from(`${String.fromCharCode(GREETING.length)}\0\0\0${GREETING}`, 'latin1'))
    while (!socket.read(36)) await once(socket, 'readable')
  },
  async postgresql(socket) {
    while (!socket.read(8)) await once(socket, 'readable')
    socket.write('S')
  },
}

async function logsIn(scheme, certified, parameters) {
  let hasLoggedIn = false
  const server = createServer(async (socket) => {
    await OPENINGS[scheme](socket.on('error', () => {}))
    const [key, cert] = ['key', 'pem'].map((kind) => readFileSync(fileOf(certified, kind)))
    const secure = new TLSSocket(socket, { isServer: true, key, cert }).on('error', () => {})
    secure.once('data', (data) => {
      hasLoggedIn = data.includes('ann')
      secure.destroy()
    })
  })
  await once(server.listen(0, 'localhost'), 'listening')
  onTestFinished(() => void server.close())
  const query = parameters.replace('=CA', `=${encodeURIComponent(fileOf(certified, 'pem'))}`)
  const archiver = createArchiver({ source: `${scheme}://ann@localhost:${server.address().port}/db?${query}` })
  await expect(archiver.move({ table: 'posts', retries: 0 })).rejects.toMatchObject({
    code: 'ARCHIVE_CONNECTION_FAILED',
  })
  await archiver.close()
  return hasLoggedIn
}

describe.runIf(hasOpenssl).each(['mysql', 'postgresql'])('over TLS to %s', (scheme) => {
  it.each([
    ['localhost', 'sslcert=CA', true],
    ['other.example', 'sslcert=CA', false],
    ['localhost', 'sslaccept=strict', false],
    ['localhost', 'ssl=true', false],
    ['other.example', 'sslaccept=accept_invalid_certs', true],
  ])('with a certificate for %s and %s, the archiver logs in: %s', async (certified, parameters, expected) => {
    expect(await logsIn(scheme, certified, parameters)).toBe(expected)
  })
})

it.runIf(hasOpenssl)('sslmode=prefer takes any certificate', async () => {
  expect(await logsIn('postgresql', 'other.example', 'sslmode=prefer')).toBe(true)
})

describe.runIf(hasOpenssl)("in the words of MySQL's own clients", () => {
  it.each([
    ['other.example', 'ssl-mode=REQUIRED', true],
    ['other.example', 'sslmode=require', true],
    ['localhost', 'ssl-mode=VERIFY_CA', false],
    ['other.example', 'ssl-mode=VERIFY_CA&ssl-ca=CA', true],
    ['other.example', 'ssl-mode=VERIFY_IDENTITY&ssl-ca=CA', false],
    ['localhost', 'sslmode=verify-full&sslrootcert=CA', true],
  ])('with a certificate for %s and %s, the archiver logs in: %s', async (certified, parameters, expected) => {
    expect(await logsIn('mysql', certified, parameters)).toBe(expected)
  })
})

it.each([
  ['mysql://localhost/db?useSSL=true', 'does not know'],
  ['mysql://localhost/db?tls=skip-verify', 'does not know'],
  ['mysql://localhost/db?ssl-mode=strict', 'must be one of'],
  ['mysql://127.0.0.1/db?ssl-mode=VERIFY_IDENTITY', 'needs a host name'],
  ['postgresql://localhost/db?ssl-mode=REQUIRED', 'Did you mean sslmode?'],
  ['postgresql://localhost/db?gssencmode=require', 'does not know'],
])('%s is refused', (source, message) => {
  expect(() => createArchiver({ source })).toThrow(message)
})
