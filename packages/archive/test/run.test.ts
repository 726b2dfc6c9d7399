import { expect, it, onTestFinished, vi } from 'vitest'
import { Run } from '../src/run.ts'

it('a pause that the time budget cuts short ends the run, also where its timer fires early', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0)
  onTestFinished(() => clock.mockRestore())
  const run = new Run(undefined, { pause: 60_000, timeBudget: 5 })
  expect([await run.mayGoOn(false), await run.mayGoOn(true), run.stopped]).toEqual([true, false, 'time'])
})
