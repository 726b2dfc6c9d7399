// Spans of time and cut-offs, as users write them in options.

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5, y: 365 * 864e5 }
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?$/

/** The milliseconds of a span such as `30d`. */
export function parseSpan(text: string): number | undefined {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)(ms|[smhdwy])$/.exec(text) ?? []
  return amount === undefined ? undefined : Number(amount) * (UNITS[unit] as number)
}

/** A date or time with no zone is in UTC. */
function parseDate(text: string): Date | undefined {
  const [, day, time = '00:00', zone = 'Z'] = ISO.exec(text) ?? []
  const midnight = new Date(`${day}T00:00Z`)
  // Date reads February 30 as a day in March.
  if (Number.isNaN(midnight.getTime()) || !midnight.toISOString().startsWith(day as string)) return undefined
  return new Date(`${day}T${time}${zone}`)
}

/** The moment that a Date or a text such as `2024-01-31` names. With `now`, a span stands for so long before it. */
export function parseMoment(given: unknown, now?: Date): Date | undefined {
  const before = now && typeof given === 'string' ? parseSpan(given) : undefined
  const date =
    before !== undefined ? new Date(Number(now) - before) : typeof given === 'string' ? parseDate(given) : given
  return date instanceof Date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date : undefined
}
