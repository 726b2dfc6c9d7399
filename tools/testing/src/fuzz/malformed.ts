import { isObject } from '@prisma-traits/core'
import type { GeneratedCall } from './calls.ts'
import type { Dice } from './dice.ts'

// Made anew each time, since Prisma writes into some arguments.
const junk = (dice: Dice): unknown => dice.pick([undefined, undefined, undefined, null, {}, [], 'junk', 7, true])
// Members that traits add themselves, and some that no model has.
const KEYS = [
  'where',
  'deletedAt',
  'nothing',
  'select',
  'include',
  '_count',
  'is',
  'isNot',
  'AND',
  'limit',
  'relationLoadStrategy',
]

function spoil(dice: Dice, value: unknown): unknown {
  if (Array.isArray(value) && value.length > 0 && dice.chance(85)) {
    const index = dice.below(value.length)
    return value.with(index, spoil(dice, value[index]))
  }
  if (!isObject(value) || dice.chance(15)) return junk(dice)
  const keys = Object.keys(value)
  if (keys.length === 0 || dice.chance(20)) {
    const key = dice.pick(KEYS)
    // A value for the marker would take soft delete's filter over.
    return { ...value, [key]: key === 'deletedAt' ? undefined : junk(dice) }
  }
  const key = dice.pick(keys)
  const { [key]: member, ...rest } = value
  return dice.chance(15) ? rest : { ...value, [key]: spoil(dice, member) }
}

/** The call with one member added, dropped or replaced, at any depth. Prisma refuses most of these. */
export function malformed(dice: Dice, call: GeneratedCall): GeneratedCall {
  const args = spoil(dice, call.args)
  return isObject(args) ? { ...call, args, mayBeUnordered: true } : call
}
