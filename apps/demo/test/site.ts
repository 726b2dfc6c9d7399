import { afterAll, beforeAll } from 'vitest'
import type { Demo } from '../src/open-demo.ts'
import { addRecentWork } from '../src/story/recent-work.ts'
import { type Cast, seed } from '../src/story/seed.ts'
import type { Pace } from '../src/tracker/archive-job.ts'
import { type Site, serve } from '../src/web/serve.ts'
import { useDemo } from './support.ts'

/** The web app on a seeded SQLite database, for the tests of the surrounding suite. */
export function useSite(pace: Pace = {}): { demo: Demo; cast: Cast; site: Site } {
  const demo = useDemo('sqlite')
  const [cast, site] = [{} as Cast, {} as Site]
  beforeAll(async () => {
    Object.assign(cast, await seed(demo))
    demo.clock.resume()
    await addRecentWork(demo, cast)
    Object.assign(site, await serve(demo, 0, pace))
  }, 180_000)
  afterAll(() => site.close?.())
  return { demo, cast, site }
}
