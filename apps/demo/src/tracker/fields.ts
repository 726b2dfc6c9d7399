import { z } from 'zod'

/** PostgreSQL cannot store a NUL in text. */
const text = (most: number) =>
  z
    .string()
    .trim()
    .max(most, `must have at most ${most} characters`)
    .refine((value) => !value.includes('\0'), 'must not hold a NUL character')

export const name = text(120).min(1, 'must not be empty')
export const tagName = text(40).toLowerCase().min(1, 'must not be empty')
export const note = text(500)
export const reason = text(190)
export const email = text(170).toLowerCase().pipe(z.email('must be an email address'))
export const [FIRST_DAY, LAST_DAY] = ['2000-01-01', '2100-01-01']
export const day = z.iso
  .date('must be a date')
  .pipe(z.string().refine((text) => text >= FIRST_DAY && text <= LAST_DAY, 'must be in this century'))
  .transform((text) => new Date(text))
export const minutes = z.int().min(1, 'must be at least 1').max(1440, 'must be at most 1440, which is 24 hours')
export const version = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1)
