import { describeDatabases } from '@prisma-traits/testing'

const generated = new URL('../../generated', import.meta.url)

export const onEachDatabase = (name, declare) => describeDatabases(name, generated, declare)

/** A promise with its resolver, to hold one caller until another has got somewhere. */
export function signal() {
  let send = () => {}
  const sent = new Promise((resolve) => (send = resolve))
  return { send, sent }
}

export const hasSavepoints = (prisma) => prisma.$transaction(async (tx) => typeof tx.$transaction === 'function')
