import { SERVERS, selectProviders } from './providers.ts'

export function databaseReport(env: NodeJS.ProcessEnv): string {
  const { running, missing } = selectProviders(env)
  const leftOut = missing.map((provider) => {
    const { variable, example } = SERVERS[provider]
    return `Left out: ${provider}. To add it, set ${variable}, for example to ${example}`
  })
  return [`Databases: ${running.join(', ')}`, ...leftOut].join('\n')
}

/** Vitest's global set-up. */
export function setup(): void {
  console.log(databaseReport(process.env))
}
