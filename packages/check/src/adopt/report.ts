import { type Forecast, MAX_JOINS } from './forecast.ts'

const WIDTH = 116
const MAX_DOUBTS = 8

/** As many names as fit in two lines. */
function listed(names: readonly string[]): string {
  let shown = 0
  for (
    let length = 0;
    shown < names.length && (shown === 0 || length + (names[shown]?.length ?? 0) < 1.6 * WIDTH);
    shown++
  )
    length += (names[shown]?.length ?? 0) + 2
  return names.slice(0, shown).join(', ') + (shown < names.length ? `, and ${names.length - shown} more` : '')
}

function wrapped(text: string, indent: string): string[] {
  const lines: string[] = []
  for (const word of text.split(' ')) {
    if (lines.length === 0 || `${lines.at(-1)} ${word}`.length > WIDTH) lines.push(indent + word)
    else lines[lines.length - 1] += ` ${word}`
  }
  return lines
}

function item(what: string, names: readonly string[]): string[] {
  return names.length === 0 ? [] : [...wrapped(`${what} (${names.length}):`, '  '), ...wrapped(listed(names), '    ')]
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? `'${value}'` : String(value)
  const members = Object.entries(value).map(([key, member]) => `${key}: ${literal(member)}`)
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
}

function extension(name: string, { models, ...options }: { readonly models?: object }): string[] {
  const members = Object.entries(options).map(([key, value]) => `${key}: ${literal(value)},`)
  const entries = Object.entries(models ?? {}).map(([key, value]) => `${key}: ${literal(value)},`.replaceAll(' ', '\0'))
  const inner = wrapped(entries.join(' '), '      ').map((line) => line.replaceAll('\0', ' '))
  if (!models && members.length === 0) return [`  .$extends(${name}())`]
  return [
    `  .$extends(${name}({`,
    ...members.flatMap((line) => wrapped(line, '    ')),
    ...(models ? ['    models: {', ...inner, '    },'] : []),
    '  }))',
  ]
}

export function adoptionText({
  refused,
  unreadable,
  doubtful,
  deletes,
  hidden,
  markers,
  stamps,
  options,
}: Forecast): string {
  const isCut = hidden.some(({ joins, joinsWithOptions }) => joins !== joinsWithOptions)
  const sections: [title: string, lines: string[]][] = [
    [
      '$extends will throw',
      item('A flag with no time beside it cannot cascade. Add deletedAt, or take the options below', refused),
    ],
    [
      'Reads will throw',
      item(
        `Hiding these with their parents takes too many joins. maxJoins: ${MAX_JOINS} keeps the nearest`,
        unreadable,
      ),
    ],
    [
      'Doubtful markers, which the options below leave out. If one does mark deleted rows, name it: { field }',
      [
        ...doubtful.slice(0, MAX_DOUBTS).flatMap(({ field, reason }) => wrapped(`${field} ${reason}.`, '  ')),
        ...item(
          'Others',
          doubtful.slice(MAX_DOUBTS).map(({ field }) => field),
        ),
      ],
    ],
    [
      'Deletes will throw',
      [
        ...item(
          'These have no marker, and destroy rows that have one. hardDelete: true lets them, as they do today',
          deletes.destroying,
        ),
        ...item(
          "These rows refuse the soft delete of their parent. onRestrict: 'keep' leaves them in view",
          deletes.restricting,
        ),
        ...item(
          'A soft delete cannot follow these loops or computed defaults. The options below stop at them',
          deletes.unfollowable,
        ),
        ...item(
          'Also when deleted, these rows refuse the real delete of their parent. Purge them first',
          deletes.blocking,
        ),
      ],
    ],
    [
      'Hidden with a deleted parent',
      [
        ...item(
          'These have no marker, so each read gains joins',
          hidden.map(({ model, joins }) => `${model}\u00a0${joins ?? 'over\u00a040'}`),
        ),
        ...(isCut
          ? [`  With maxJoins: ${MAX_JOINS}, a row stays in view if only a further way leads to its deleted parent.`]
          : []),
      ].map((line) => line.replaceAll('\u00a0', ' ')),
    ],
    [
      'Markers',
      markers.length > 0
        ? item('Deletes become soft, and deleted rows are hidden', markers)
        : ['  None. Add them with --fix --only <models>.'],
    ],
    [
      'Timestamps takes over',
      [
        ...item('Cleared by a change with no actor, but for keepUpdatedBy', stamps.updatedBy),
        ...item('Kept by hand or by the database today, and moved by each change from then on', stamps.updatedAtByHand),
        ...item('Set on create, and then refused in updates, but for mutableCreated', [
          ...stamps.createdBy,
          ...stamps.createdAt,
        ]),
        ...item('@updatedAt, which a restore no longer moves', stamps.updatedAt),
      ],
    ],
  ]
  const chain = [
    'const prisma = base',
    ...extension('softDelete', options.softDelete),
    ...extension('timestamps', options.timestamps),
  ]
  const shown = sections.filter(([, lines]) => lines.length > 0).map(([title, lines]) => [title, ...lines].join('\n'))
  const next =
    'With --json the lists are whole. Start from these options, and first add observe to see which calls change:'
  return `${[...shown, next, chain.join('\n')].join('\n\n')}\n`
}
