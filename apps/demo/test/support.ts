import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe } from 'vitest'
import { type Demo, openDemo } from '../src/open-demo.ts'
import { isAvailable, PROVIDERS, type Provider } from '../src/providers.ts'

export const scratchFolder = (): Promise<string> => mkdtemp(join(tmpdir(), 'traits-demo-'))

/** An empty tracker for the tests of the surrounding suite. Its members are ready inside hooks and tests. */
export function useDemo(provider: Provider): Demo {
  const demo = {} as Demo
  let folder: string
  beforeAll(async () => {
    folder = await scratchFolder()
    Object.assign(demo, await openDemo(provider, folder))
  })
  afterAll(async () => {
    await demo.close?.()
    await rm(folder, { recursive: true, force: true })
  })
  return demo
}

/** Declares a suite for each database. One whose URL is not set is skipped, unless all are required. */
export function describeDemos(name: string, declare: (demo: Demo) => void): void {
  for (const provider of PROVIDERS) {
    const runs = isAvailable(provider) || process.env.REQUIRE_ALL_DATABASES === '1'
    describe.runIf(runs)(`${name} on ${provider}`, () => declare(useDemo(provider)))
  }
}
