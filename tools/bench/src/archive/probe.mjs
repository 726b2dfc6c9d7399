// Loaded before the command. It reports the process's peak memory, and the longest transaction that any socket carried.
import { Socket } from 'node:net'

const begun = new WeakMap()
let lockMs = 0
const { write } = Socket.prototype
Socket.prototype.write = function (data, ...rest) {
  // Both protocols put five bytes before a statement.
  const word = Buffer.isBuffer(data) ? data.toString('latin1', 5, 11) : ''
  if (word === 'BEGIN ' || word === 'START ') begun.set(this, performance.now())
  else if (word === 'COMMIT') lockMs = Math.max(lockMs, performance.now() - begun.get(this))
  return write.call(this, data, ...rest)
}

process.on('exit', () => console.error(JSON.stringify({ peakMb: process.resourceUsage().maxRSS / 1024, lockMs })))
