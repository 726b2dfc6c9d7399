export const PROVIDERS = ['sqlite', 'mysql', 'postgresql'] as const
export type Provider = (typeof PROVIDERS)[number]
export type Server = Exclude<Provider, 'sqlite'>

export const NAMES: Record<Provider, string> = { sqlite: 'SQLite', mysql: 'MariaDB/MySQL', postgresql: 'PostgreSQL' }

export const SERVERS: Record<Server, { variable: string; example: string }> = {
  mysql: { variable: 'MYSQL_URL', example: 'mysql://root@127.0.0.1:3306/test' },
  postgresql: { variable: 'POSTGRES_URL', example: 'postgresql://root@127.0.0.1:5432/postgres' },
}

/** SQLite always is, and a server when its URL is set. */
export const isAvailable = (provider: Provider): boolean =>
  provider === 'sqlite' || Boolean(process.env[SERVERS[provider].variable])

export function serverUrl(provider: Server): URL {
  const { variable, example } = SERVERS[provider]
  const url = process.env[variable] ?? ''
  // Checked first because the error of `new URL` holds its input, password included.
  if (!URL.canParse(url)) throw new Error(`Set ${variable} to a URL such as ${example}.`)
  return new URL(url)
}
