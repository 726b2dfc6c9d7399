// Reads the text of a table's definition and of a trigger's, for what no catalog lists.
import type { Fault } from './types.ts'

const NAMES = /"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|--.*|\/\*[\s\S]*?\*\/|\bCHECK\b|[()]/.source
const TOKENS = {
  standard: new RegExp(`'[^']*'|${NAMES}`, 'gi'),
  backslashes: new RegExp(`'(?:[^'\\\\]|\\\\.)*'|${NAMES}`, 'gi'),
}

/** The rows that break a CHECK of `CREATE TABLE`, as those may which were written with the checks switched off. */
export function checkFaults(table: string, definition: string, escapes: keyof typeof TOKENS): Fault[] {
  const faults: Fault[] = []
  let [isInCheck, depth, start] = [false, 0, 0]
  for (const { 0: token, index } of definition.matchAll(TOKENS[escapes])) {
    if (!isInCheck) isInCheck = token.toUpperCase() === 'CHECK'
    else if (token === '(' && depth++ === 0) start = index
    else if (token === ')' && --depth === 0) {
      isInCheck = false
      if (/^[ /*!\d]*NOT ENFORCED/.test(definition.slice(index + 1, index + 40))) continue
      const test = definition.slice(start, index + 1)
      const message = `A row of ${table} breaks CHECK ${test.replace(/\s+/g, ' ')}, so it could not come back. Mend the row.`
      faults.push({ sql: `NOT ${test}`, message })
    }
  }
  return faults
}

/** The names that a body calls as functions or procedures, in lower case. */
function calledIn(body: string): string[] {
  const calls = body.matchAll(/\bCALL\s+(?:[\w"`$]+\.)?["`]?([\w$]+)|([\w$]+)["`]?\s*\(/gi)
  return [...calls].map(([, procedure, name]) => ((procedure ?? name) as string).toLowerCase())
}

/**
 * A trigger's body, followed by those of all the routines that it leads to. `read` gives the routines that have these names,
 * with no body where that cannot be read. Then neither can the whole.
 */
export async function withCalledBodies(
  body: string | undefined,
  read: (names: readonly string[], caller: string) => Promise<(string | undefined)[]>,
): Promise<string | undefined> {
  const [bodies, seen] = [[body], new Set<string>()]
  for (const one of bodies) {
    if (!one) return undefined
    const names = calledIn(one).filter((name) => seen.size < seen.add(name).size)
    if (names.length > 0) bodies.push(...(await read(names, one)))
  }
  return bodies.join(';\n')
}
