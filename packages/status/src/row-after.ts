import { type Call, type Data, isAbsent, type Model, predictValue, type Row } from '@prisma-traits/core'

/** The row as a guard sees it: with `data` written, in the types that Prisma reads. */
export function rowAfter(model: Model, previous: Row, data: Data, call: Call): Row {
  const row = { ...previous }
  for (const [name, field] of model.fields) {
    const value = isAbsent(data[name]) ? undefined : predictValue(field, data[name], previous[name], call)
    if (value !== undefined) row[name] = value
  }
  return row
}
