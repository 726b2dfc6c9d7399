import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { Browser } from 'playwright-core'

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')])

export const chromiumPath: string | undefined = process.env.CHROMIUM_PATH || onPath.find((file) => existsSync(file))

export const NO_BROWSER = 'No chromium is on PATH. Install it, or set CHROMIUM_PATH.'

export async function launch(): Promise<Browser> {
  const { chromium } = await import('playwright-core')
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ]
  return chromium.launch({ executablePath: chromiumPath, args })
}
