import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compileSamples, samplesOf } from './samples.ts'
import { ROOT, repositoryFiles } from './workspace.ts'

const chosen = process.argv.slice(2)
const pages = repositoryFiles(...chosen).filter((file) => file.endsWith('.md'))
const samples = pages.flatMap((page) => samplesOf(page, readFileSync(join(ROOT, page), 'utf8')))
const errors = samples.length === 0 ? 'Found no ts samples.' : compileSamples(samples)

console.log(errors || `${samples.length} samples compile.`)
process.exitCode = errors ? 1 : 0
