// What the command says and asks while it runs. All of it goes to standard error.

import { createInterface } from 'node:readline'
import { needsNoTotal } from '../run.ts'
import type { Progress } from '../types.ts'
import { printable, progressBar, progressLine } from './output.ts'

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const
const CLEAR_LINE = '\r\x1b[K'
const LINE_EVERY_MS = 5000

export function say(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(line)}\n`)
}

/** A reader such as `head` may leave early. The run goes on without it. */
export function outliveReaders(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') process.exitCode = 1
    })
  }
}

/** The first signal ends the run after its chunk. A second one ends the process, which is safe too. */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController()
  for (const [name, code] of Object.entries(SIGNALS)) {
    process.on(name, () => {
      if (controller.signal.aborted) process.exit(code)
      say('Stopping after the current chunk.')
      controller.abort(code)
    })
  }
  return controller.signal
}

/** A bar on a terminal, and elsewhere a line every few seconds, for a log. */
export function showProgress(table: string): { onProgress(progress: Progress): void; end(): void } {
  const { stderr } = process
  const started = performance.now()
  let last = started
  const draw = (progress: Progress) =>
    void stderr.write(CLEAR_LINE + progressBar(table, progress, performance.now() - started, stderr.columns || 80))
  const log = (progress: Progress) => {
    if (performance.now() - last < LINE_EVERY_MS) return
    last = performance.now()
    say(progressLine(table, progress, last - started))
  }
  needsNoTotal.add(log)
  return stderr.isTTY ? { onProgress: draw, end: () => void stderr.write(CLEAR_LINE) } : { onProgress: log, end() {} }
}

/** True where there is nobody to ask. */
export async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return true
  const lines = createInterface({ input: process.stdin, terminal: false })
  process.stderr.write(`${question} [y/N] `)
  for await (const answer of lines) {
    lines.close()
    return /^y(es)?$/i.test(answer.trim())
  }
  return false
}
