export const PROVIDERS = ['sqlite', 'mysql', 'postgresql']

/** Settings under which a schema can be generated once more. */
const VARIANTS = {
  strict: '//! previewFeatures = ["strictUndefinedChecks"]',
  emulated: '//! relationMode = "prisma"',
}

// A string is matched first, so that a marker inside one stays text.
const MARKER = /"(?:[^"\\]|\\.)*"|(?<!\/)\/\/\[([^\]]*)\]/g
const SETTING = /^\s*\/\/!\s*(\w+)\s*=.*$/
const DATASOURCE_SETTINGS = new Set(['relationMode', 'schemas', 'extensions'])

/** The whole schema for one provider, from a provider-neutral one. The README describes the markers. */
export function schemaFor(given, provider, variant) {
  if (variant !== undefined && !VARIANTS[variant])
    throw new Error(`Unknown variant "${variant}". Use ${Object.keys(VARIANTS).join(', ')}.`)
  const source = variant
    ? `${VARIANTS[variant]}\n${variant === 'emulated' ? withEmulableActions(given) : given}`
    : given
  const generator = []
  const datasource = []
  const body = source.split(/\r?\n/).map((written) => {
    const line = lineFor(written, provider)
    const setting = SETTING.exec(line)
    if (!setting) return line
    const block = DATASOURCE_SETTINGS.has(setting[1]) ? datasource : generator
    block.push(`  ${line.trim().slice(3).trim()}`)
    return ''
  })
  return [
    'generator client {',
    '  provider = "prisma-client"',
    '  output = "./client"',
    '  moduleFormat = "esm"',
    '  importFileExtension = "ts"',
    ...generator,
    '}',
    '',
    'datasource db {',
    `  provider = "${provider}"`,
    ...datasource,
    '}',
    '',
    ...body,
  ].join('\n')
}

function lineFor(line, provider) {
  const markers = [...line.matchAll(MARKER)].filter((match) => match[1] !== undefined)
  let result = line.slice(0, markers[0]?.index)
  for (const [index, marker] of markers.entries()) {
    const names = marker[1].split(',').map((name) => name.trim())
    const unknown = names.find((name) => !PROVIDERS.includes(name))
    if (unknown !== undefined) {
      throw new Error(`Unknown provider "${unknown}" in: ${line.trim()}\nUse ${PROVIDERS.join(', ')}.`)
    }
    const text = line.slice(marker.index + marker[0].length, markers[index + 1]?.index).trim()
    if (names.includes(provider)) result += text && `${text} `
    else if (text === '') return ''
  }
  return result.trimEnd()
}

/** Prisma emulates neither cycles nor every action, so a relation may name others: `// emulated: onDelete: Restrict`. */
function withEmulableActions(source) {
  return source.replace(/onDelete: \w+\) +\/\/ emulated: (.*)/g, '$1)')
}
