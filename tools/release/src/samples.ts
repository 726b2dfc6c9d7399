import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, run } from './run.ts'
import { PRISMA, RELEASE, ROOT, TSC, writeFiles } from './workspace.ts'

interface Sample {
  readonly page: string
  /** The line of the page that holds the sample's first line. */
  readonly line: number
  readonly code: string
}

const FENCED = /^[ \t>]*(`{3,}(?!`)|~{3,}(?!~))[ \t]*(\w*)[^\n`]*\n([\s\S]*?)(?:^[ \t>]*\1[`~]*[ \t]*$|$(?![\s\S]))/gm
const FILE_NAME = /^\s*\/\/ ((?:[\w[\]-][\w.[\]-]*\/)*[\w.-]+\.ts)\n/

export function samplesOf(page: string, markdown: string): Sample[] {
  const text = markdown.replaceAll('\r\n', '\n')
  return [...text.matchAll(FENCED)]
    .filter(([, , language]) => language === 'ts' || language === 'typescript')
    .map(({ 3: code = '', index }) => ({
      page,
      line: text.slice(0, index).split('\n').length + 1,
      // The package that an install from Git gives has the same entries under other names.
      code: code.replace(/^[ \t]*>/gm, '').replaceAll("from 'prisma-traits/", "from '@prisma-traits/"),
    }))
}

/** Compiles the samples. Gives tsc's errors, placed in the Markdown files, or nothing. */
export function compileSamples(samples: readonly Sample[]): string {
  // Inside this package, so that a sample can import its dependencies.
  mkdirSync(join(RELEASE, 'generated'), { recursive: true })
  const folder = mkdtempSync(join(RELEASE, 'generated/samples-'))
  try {
    cpSync(join(ROOT, 'docs/samples'), folder, { recursive: true })
    run(folder, [PRISMA, 'generate', '--schema', 'schema.prisma'])
    const files = writeSamples(folder, samples)
    writeFiles(folder, {
      'tsconfig.json': {
        extends: join(ROOT, 'tsconfig.json'),
        compilerOptions: { moduleDetection: 'force', experimentalDecorators: true },
        include: [],
        files: ['globals.d.ts', ...files.keys()],
      },
    })
    const { ok, output } = attempt(folder, [TSC, '--pretty', 'false'])
    if (ok) return ''
    const placed = output.replace(/^(.+?)\((\d+),(\d+)\):/gm, (_, file: string, line: string, column: string) => {
      const { page = `docs/samples/${file}`, line: first = 1 } = files.get(file) ?? {}
      return `${page}:${first + Number(line) - 1}:${column}:`
    })
    return placed || 'tsc stopped without a message.'
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

function writeSamples(folder: string, samples: readonly Sample[]): Map<string, Sample> {
  const files = new Map<string, Sample>()
  for (const sample of samples) {
    const file = `pages/${sample.page}/${FILE_NAME.exec(sample.code)?.[1] ?? `line-${sample.line}.ts`}`
    if (files.has(file)) throw new Error(`${sample.page}:${sample.line}: an earlier sample has this file name.`)
    files.set(file, sample)
    writeFiles(folder, { [file]: sample.code })
  }
  for (const page of new Set(samples.map((sample) => sample.page))) {
    symlinkSync(join(folder, 'generated'), join(folder, 'pages', page, 'generated'), 'junction')
  }
  return files
}
