export type Provider = 'sqlite' | 'mysql' | 'postgresql'

export const SERVERS = {
  mysql: { variable: 'MYSQL_URL', example: 'mysql://root@127.0.0.1:3306/test' },
  postgresql: { variable: 'POSTGRES_URL', example: 'postgresql://root@127.0.0.1:5432/postgres' },
} as const

type ServerProvider = keyof typeof SERVERS

export function selectProviders(env: NodeJS.ProcessEnv): { running: Provider[]; missing: ServerProvider[] } {
  const servers = Object.keys(SERVERS) as ServerProvider[]
  const missing = servers.filter((provider) => !env[SERVERS[provider].variable])
  if (missing.length > 0 && env.REQUIRE_ALL_DATABASES === '1') {
    const variables = missing.map((provider) => SERVERS[provider].variable).join(' and ')
    throw new Error(`REQUIRE_ALL_DATABASES=1 needs every database. Set ${variables}.`)
  }
  return { running: ['sqlite', ...servers.filter((provider) => !missing.includes(provider))], missing }
}

/** The providers in this run: SQLite always, and the others when their URL is set. */
export const providers: readonly Provider[] = selectProviders(process.env).running

export function serverUrl(provider: ServerProvider): URL {
  const { variable, example } = SERVERS[provider]
  const url = process.env[variable]
  // Checked first because the error of `new URL` holds its input, password included.
  if (!url || !URL.canParse(url)) throw new Error(`Set ${variable} to a URL such as ${example}.`)
  return new URL(url)
}
