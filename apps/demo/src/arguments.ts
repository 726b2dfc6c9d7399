import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

export const USAGE = `Usage: pnpm demo [options]

  --no-serve       Tell the story and exit
  --port <number>  The web app's port. Default: 3000, or a free one if that is taken
  --data <folder>  Where SQLite's two files go. Default: apps/demo/.data`

export function readArguments(args: string[]): {
  help: boolean
  serve: boolean
  port: number | undefined
  data: string
} {
  const { values } = parseArgs({
    args: args.filter((one) => one !== '--'),
    options: {
      help: { type: 'boolean', short: 'h', default: false },
      'no-serve': { type: 'boolean', default: false },
      port: { type: 'string' },
      data: { type: 'string', default: fileURLToPath(new URL('../.data', import.meta.url)) },
    },
  })
  const { help, port, data } = values
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535)) {
    throw new Error(`--port must be a number from 0 to 65535, not "${port}".`)
  }
  return { help, serve: !values['no-serve'], port: port === undefined ? undefined : Number(port), data }
}
