import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { useDemo } from './support.ts'

const demo = useDemo('sqlite')

test("the README's diagram is the timesheet's state machine", () => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8').replaceAll('\r\n', '\n')
  expect(/```mermaid\n(.*?)\n```/s.exec(readme)?.[1]).toBe(demo.prisma.timesheet.stateDiagram().trim())
})
