// Runs one move or restore, and kills itself just before its nth step, or a given time after its first.
import { createRequire } from 'node:module'
import { createArchiver } from '../dist/index.mjs'

const { connect, action, options, step, afterMs } = JSON.parse(process.env.FAULT_JOB)
const require = createRequire(import.meta.url)
const die = () => process.kill(process.pid, 'SIGKILL')
let [scanned, steps] = [false, 0]

function tap(prototype, method) {
  const original = prototype[method]
  prototype[method] = function (query, ...rest) {
    const sql = query.sql ?? query.text ?? (typeof query === 'string' ? query : 'COPY')
    if (scanned && /^(INSERT|UPDATE|(SET .* )?DELETE|COMMIT|COPY|LOAD|WITH|DROP)/.test(sql)) {
      if (++steps === step) die()
      if (steps === 1 && afterMs !== undefined) setTimeout(die, afterMs)
    }
    scanned ||= /ORDER BY .* LIMIT/s.test(sql)
    return original.call(this, query, ...rest)
  }
}

const urls = `${connect.source} ${connect.target}`
if (urls.includes('mysql:')) tap(require('mysql2').Connection.prototype, 'query')
if (urls.includes('postgres')) tap(require('pg').Client.prototype, 'query')
if (urls.includes('file:')) {
  const { prototype } = createRequire(require.resolve('@libsql/client'))('libsql')
  for (const method of ['exec', 'prepare']) tap(prototype, method)
}

const archiver = createArchiver(connect)
await archiver[action](options)
await archiver.close()
