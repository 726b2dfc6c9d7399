// Spans of time and cut-offs, as users write them in options.

const DAY = 864e5
const MONTH = 30 * DAY
// A capital M is left out: to some it is minutes, and to others months.
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|msecs?|milliseconds?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, 1e3],
  [/^m$/, 6e4],
  [/^(mins?|minutes?)$/i, 6e4],
  [/^(h|hrs?|hours?)$/i, 36e5],
  [/^(d|days?)$/i, DAY],
  [/^(w|wks?|weeks?)$/i, 7 * DAY],
  [/^(mos?|mons?|months?)$/i, MONTH],
  [/^(y|yrs?|years?)$/i, 365 * DAY],
]
const DURATION = /^P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/i
const DURATION_UNITS = [365 * DAY, MONTH, 7 * DAY, DAY, 36e5, 6e4, 1e3]
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?$/

/** Each amount of a span, with its unit in milliseconds. */
function partsOf(text: string): [amount: number, unit: number][] | undefined {
  const duration = DURATION.exec(text.trim())
  if (duration) return DURATION_UNITS.map((unit, i) => [Number(duration[i + 1] ?? 0), unit])
  const [, amount, name = ''] = /^(\d+(?:\.\d+)?) *([a-z]+)$/i.exec(text.trim()) ?? []
  const unit = UNITS.find(([pattern]) => pattern.test(name))?.[1]
  return unit === undefined ? undefined : [[Number(amount), unit]]
}

/** The milliseconds of a span such as `30d`, `6 months` or `P30D`. A month counts as 30 days. */
export function parseSpan(text: string): number | undefined {
  return partsOf(text)?.reduce((sum, [amount, unit]) => sum + amount * unit, 0)
}

/** Whole months go by the calendar, so that a month before March 31 is the last day of February. */
function spanBefore(text: string, now: Date): Date | undefined {
  const parts = partsOf(text)
  if (!parts) return undefined
  const months = Math.floor(parts.find(([, unit]) => unit === MONTH)?.[0] ?? 0)
  const date = new Date(now)
  date.setUTCMonth(now.getUTCMonth() - months)
  if (date.getUTCDate() !== now.getUTCDate()) date.setUTCDate(0)
  return new Date(Number(date) - ((parseSpan(text) as number) - months * MONTH))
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
  const date = typeof given === 'string' ? ((now && spanBefore(given, now)) ?? parseDate(given)) : given
  return date instanceof Date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date : undefined
}
