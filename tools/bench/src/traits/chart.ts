import type { Provider } from '@prisma-traits/testing/database'
import type { Figures } from '../measure.ts'

const DATABASES: Record<Provider, { readonly name: string; readonly colour: string }> = {
  sqlite: { name: 'SQLite', colour: '#0072b2' },
  mysql: { name: 'MariaDB', colour: '#e69f00' },
  postgresql: { name: 'PostgreSQL', colour: '#009e73' },
}
const [WIDTH, TOP, ROW, BAR] = [720, 64, 46, 11]
const TICKS = [0, 0.5, 1, 1.5, 2, 2.5, 3]
const x = (ratio: number): number => Math.round(210 + ratio * 150)

const text = (left: number, top: number, words: string, anchor = 'start'): string =>
  `<text x="${left}" y="${top}" text-anchor="${anchor}">${words}</text>`
const line = (left: number, from: number, to: number, colour: string): string =>
  `<path d="M${left} ${from}V${to}" stroke="${colour}"/>`
const box = (left: number, top: number, width: number, provider: Provider): string =>
  `<rect x="${left}" y="${top}" width="${width}" height="${BAR - 1}" fill="${DATABASES[provider].colour}"/>`

/** An SVG with a bar for each database and each call. */
export function chartOf(all: ReadonlyMap<Provider, Figures>): string {
  const [first = {}] = all.values()
  const calls = Object.keys(first)
  const bottom = TOP + calls.length * ROW
  const legend = [...all.keys()].flatMap((provider, i) => [
    box(x(0) + i * 100, 35, BAR, provider),
    text(x(0) + i * 100 + 16, 44, DATABASES[provider].name),
  ])
  const grid = TICKS.flatMap((tick) => [
    line(x(tick), TOP - 6, bottom, tick === 1 ? '#555' : '#ddd'),
    text(x(tick), bottom + 16, tick.toFixed(1), 'middle'),
  ])
  const rows = calls.flatMap((name, row) => {
    const top = TOP + row * ROW
    const bars = [...all].flatMap(([provider, figures], i) => {
      const ratio = Number(figures[name]?.traits)
      return [
        box(x(0), top + i * BAR, x(ratio) - x(0), provider),
        text(WIDTH - 10, top + i * BAR + 9, ratio.toFixed(2), 'end'),
      ]
    })
    return [text(x(0) - 10, top + 20, name, 'end'), ...bars]
  })
  const title = 'Time with all five traits, over that of the same call written by hand.'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 28}" font-family="sans-serif" font-size="11">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<g font-size="13">${text(WIDTH / 2, 20, title, 'middle')}</g>`,
    ...legend,
    ...grid,
    ...rows,
    '</svg>\n',
  ].join('\n')
}
