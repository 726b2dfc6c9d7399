import { readArguments, USAGE } from './arguments.ts'
import { type Demo, openDemo } from './open-demo.ts'
import { isAvailable, NAMES, type Provider, SERVERS } from './providers.ts'
import { addRecentWork } from './story/recent-work.ts'
import type { Cast } from './story/seed.ts'
import { tellStory } from './story/story.ts'

async function play(provider: Provider, folder: string): Promise<{ demo: Demo; cast: Cast }> {
  console.log(`\n== The story on ${NAMES[provider]} ==`)
  const demo = await openDemo(provider, folder)
  try {
    return { demo, cast: await tellStory(demo, console.log) }
  } catch (error) {
    await demo.close()
    throw error
  }
}

async function serveUntilStopped(demo: Demo, port: number | undefined): Promise<void> {
  const { serve } = await import('./web/serve.ts')
  const site = await serve(demo, port ?? 3000).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE' && port === undefined) return serve(demo, 0)
    throw error
  })
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve))
  console.log(`\nThe time tracker is at ${site.url}, and its API at ${site.url}/api/projects. Press Ctrl+C to stop.`)
  await stopped
  await site.close()
}

async function main(): Promise<void> {
  const { help, serve, port, data } = readArguments(process.argv.slice(2))
  if (help) return console.log(USAGE)

  const { demo, cast } = await play('sqlite', data)
  try {
    for (const provider of ['mysql', 'postgresql'] as const) {
      const { variable, example } = SERVERS[provider]
      if (isAvailable(provider)) await (await play(provider, data)).demo.close()
      else console.log(`\nLeft out: ${NAMES[provider]}. To add it, set ${variable}, for example to ${example}`)
    }
    if (!serve) return
    await addRecentWork(demo, cast)
    await serveUntilStopped(demo, port)
  } finally {
    await demo.close()
  }
}

await main().catch((error: NodeJS.ErrnoException) => {
  // Only the message, since a driver's error may carry its settings. One for several addresses has only a code.
  console.error(`\nThe demo stopped: ${error.message || error.code}`)
  process.exitCode = 1
})
