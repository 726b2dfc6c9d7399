import type { State } from './choices.ts'
import { ANY, type Machine, statesAfter } from './machine.ts'

/** Mermaid reads many characters as syntax, and takes any of them as an entity code. */
function escaped(label: string): string {
  return label.replace(/[^\p{L}\p{N} _.,-]/gu, (character) => `#${character.codePointAt(0)};`)
}

export function diagram(machine: Machine): string {
  const { states, guards, mirror } = machine
  // A state's own name may be one of Mermaid's keywords, so each gets a number.
  const ids = new Map([...states.keys()].map((state, index) => [state, `s${index}`]))
  const arrow = (from: State | null, to: State, note?: string): string =>
    `${from === null ? '[*]' : ids.get(from)} --> ${ids.get(to)}${note ? `: ${note}` : ''}`
  const live = [...states.keys()].filter((state) => state !== mirror?.state)
  const isGuarded = (to: State): boolean => guards.has(to) || guards.has(ANY)

  const lines = [...states.values()].map(({ value, label }) => `state "${escaped(label) || ' '}" as ${ids.get(value)}`)
  // With every state allowed at the start, an arrow to each would say nothing.
  const starts = machine.initial ?? live.filter((state) => state === machine.defaultState)
  lines.push(...starts.map((to) => arrow(null, to)))
  for (const from of live) {
    const targets = statesAfter(machine, from)
    lines.push(...targets.map((to) => arrow(from, to, isGuarded(to) ? 'guarded' : undefined)))
    if (mirror) lines.push(arrow(from, mirror.state, 'delete'))
    else if (targets.length === 0) lines.push(`${ids.get(from)} --> [*]`)
  }
  if (mirror)
    lines.push(...(mirror.remember ? live : [mirror.restoreTo]).map((to) => arrow(mirror.state, to, 'restore')))
  return ['stateDiagram-v2', ...lines].join('\n  ')
}
