import { addDays, isoDay } from './calendar.ts'
import type { Reader } from './traits.ts'

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const

/** Times are in minutes, and vacation is in days. */
export type Balances = Record<'target' | 'overtime' | 'overtimeBalance' | 'vacationTaken' | 'vacationLeft', number>

/** What a sheet would freeze if it were verified now. The running totals go on from the person's verified sheets. */
export async function balancesOf(db: Reader, sheet: { id: string; userId: string; week: Date }): Promise<Balances> {
  const { id, userId, week } = sheet
  const { workModel } = await db.user.findUniqueOrThrow({ where: { id: userId }, include: { workModel: true } })
  const holidays = await db.holiday.findMany({ where: { day: { gte: week, lt: addDays(week, 7) } } })
  const activities = await db.activity.findMany({ where: { timesheetId: id } })

  let [target, overtime, vacationTaken] = [0, 0, 0]
  for (const [index, weekday] of WEEKDAYS.entries()) {
    const isToday = ({ day }: { day: Date }) => isoDay(day) === isoDay(addDays(week, index))
    const minutesOf = (kind: string) =>
      activities.filter((one) => one.kind === kind && isToday(one)).reduce((sum, one) => sum + one.minutes, 0)
    const owed = holidays.some(isToday) ? 0 : (workModel?.[weekday] ?? 0)
    // An absence only makes up for time that is owed.
    const sick = Math.min(minutesOf('SICK'), owed)
    const vacation = Math.min(minutesOf('VACATION'), owed - sick)
    target += owed
    overtime += minutesOf('WORK') + sick + vacation - owed
    vacationTaken += owed && vacation / owed
  }

  const verified = await db.timesheet.findMany({ where: { userId, status: 'VERIFIED', id: { not: id } } })
  const thisYear = verified.filter((one) => one.week.getUTCFullYear() === week.getUTCFullYear())
  return {
    target,
    overtime,
    overtimeBalance: verified.reduce((sum, one) => sum + (one.overtime ?? 0), overtime),
    vacationTaken,
    vacationLeft: thisYear.reduce(
      (left, one) => left - (one.vacationTaken ?? 0),
      (workModel?.vacationDays ?? 0) - vacationTaken,
    ),
  }
}
