// A day is stored as its midnight in UTC, and a week as its Monday.
const HOUR = 3_600_000

export const addDays = (date: Date, days: number, hours = 0): Date =>
  new Date(date.getTime() + (days * 24 + hours) * HOUR)

export const isoDay = (date: Date): string => date.toISOString().slice(0, 10)

export const weekOf = (date: Date): Date => addDays(new Date(isoDay(date)), -((date.getUTCDay() + 6) % 7))

export const duration = (minutes: number): string =>
  `${minutes < 0 ? '−' : ''}${Math.floor(Math.abs(minutes) / 60)}:${String(Math.abs(minutes) % 60).padStart(2, '0')} h`
