import assert from 'node:assert/strict'
import { COMPILER_OPTIONS } from './app.ts'
import { attempt } from './run.ts'
import { typesApp } from './type-cost.ts'
import { fixture, TSC, writeFiles } from './workspace.ts'

const COMMENTS = `comments Comment[]
}

model Comment {
  id     Int  @id
  postId Int
  post   Post @relation(fields: [postId], references: [id])
}
`

/** The compiler's error for a misspelt name must list the valid ones. */
export function checkTypeErrors(scratch: string): string {
  const app = typesApp(scratch, 'small-schema', fixture('smoke/schema.prisma').replace(/}\s*$/, COMMENTS))
  const source = fixture('types/misspelt.ts')
  writeFiles(app, {
    'misspelt.ts': source,
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, noEmit: true }, files: ['misspelt.ts'] },
  })
  const errors = attempt(app, [TSC, '--pretty', 'false']).stdout.split(/^(?=misspelt)/m)
  const wanted = source.split('\n').flatMap((text, index) => {
    const [, name] = /\) \/\/ (\w+)$/.exec(text) ?? []
    return name ? [{ name, line: index + 1 }] : []
  })
  for (const { name, line } of wanted) {
    const error = errors.find((text) => text.startsWith(`misspelt.ts(${line},`))
    assert(error?.includes(`"${name}"`), `The error on line ${line} does not show "${name}": ${error}`)
  }
  return `${wanted.length} errors show the valid names`
}
