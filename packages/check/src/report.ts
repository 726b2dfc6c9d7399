import type { Result } from './fix.ts'

const JSON_VERSION = 1

export function reportText({ project, findings, fixed }: Result): string {
  const fixable = findings.filter(({ repair }) => repair).length
  const summary = [
    `Checked ${count(project.only?.size ?? project.subjects.length, 'model')}: ${count(findings.length, 'problem')}`,
    fixed.length > 0 ? ` left, ${fixed.length} fixed` : '',
    fixable > 0 ? `, ${fixable} fixable with --fix` : '',
  ]
  const sections = [
    fixed.map(({ file, rule, message }) => `${file}: fixed ${rule}: ${message}\n`).join(''),
    findings.map(({ file, line, rule, message, fix }) => `${file}:${line}: ${rule}: ${message}\n  ${fix}\n`).join(''),
    `${summary.join('')}.\n`,
  ]
  return sections.filter(Boolean).join('\n')
}

export function reportJson({ files, project, findings, fixed }: Result): string {
  return toJson({
    files: files.map(({ name }) => name),
    models: project.only?.size ?? project.subjects.length,
    findings: findings.map(({ rule, file, line, model, fields, message, fix, repair }) => {
      return { rule, file, line, model, fields, message, fix, fixable: repair !== undefined }
    }),
    fixed: fixed.map(({ rule, file, model, fields, message }) => ({ rule, file, model, fields, message })),
  })
}

export function errorJson(code: string, message: string): string {
  return toJson({ error: { code, message } })
}

export function toJson(report: object): string {
  return `${JSON.stringify({ version: JSON_VERSION, ...report }, null, 2)}\n`
}

function count(number: number, noun: string): string {
  return `${number === 0 ? 'no' : number} ${noun}${number === 1 ? '' : 's'}`
}
