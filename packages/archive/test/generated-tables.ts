// Tables for the generated tests: a parent with children, of random keys, columns, partitions and triggers.
import fc from 'fast-check'
import { revealed, SAMPLES } from './column-types.ts'
import { OLD, type Provider, range, TIME } from './support.ts'

export const RUNS = Number(process.env.ARCHIVE_RUNS ?? 5)

/** Each route gets samples of its own, so that a few for each cover much. */
export function samples(arbitrary, route: string, runs = RUNS) {
  const seed =
    Number(process.env.ARCHIVE_SEED ?? 1) + [...route].reduce((sum, char, i) => sum + char.charCodeAt(0) * (i + 1), 0)
  return fc.sample(fc.noBias(arbitrary), { seed, numRuns: runs })
}

/** Types of a key's columns, the values of row n, and another spelling of them that the database takes for equal. */
const KEYS = {
  all: [
    [['INTEGER'], (n) => [n]],
    [['BIGINT'], (n) => [`900719925474099${n}`]],
    [['VARCHAR(30)'], (n) => [`'k''é${n}'`]],
    [['VARCHAR(300)'], (n) => [`'${'x'.repeat(250)}${n}'`]],
    [['INTEGER', 'VARCHAR(9)'], (n) => [n % 2, `'a${n}'`]],
    [['DATE', 'INTEGER'], (n) => [`'2020-01-0${1 + (n % 3)}'`, n]],
  ],
  mysql: [
    [['VARCHAR(9) COLLATE utf8mb4_unicode_ci'], (n) => [`'ab${n}'`], (n) => [`'AB${n}'`]],
    [['VARCHAR(9) COLLATE utf8mb4_general_ci'], (n) => [`'é${n}'`], (n) => [`'e${n} '`]],
    [['VARCHAR(9) COLLATE latin1_swedish_ci'], (n) => [`'å${n}'`], (n) => [`'Å${n}'`]],
    [['VARBINARY(4)'], (n) => [`x'ff0${n}'`]],
    [["ENUM('z', 'a')", 'INTEGER'], (n) => [n % 2 ? "'z'" : "'a'", n]],
    [['UUID'], (n) => [`'123e456${9 - n}-e89b-12d3-a456-42661417400${n}'`]],
  ],
  postgresql: [
    [['uuid'], (n) => [`'123e456${9 - n}-e89b-12d3-a456-42661417400${n}'`]],
    [['text COLLATE "C"'], (n) => [`'${n % 2 ? 'a' : 'B'}${n}'`]],
    [['numeric'], (n) => [`${n}.5`], (n) => [`${n}.50`]],
    [['char(5)'], (n) => [`'a${n}'`]],
    [['mood', 'integer'], (n) => [n % 2 ? "'sad'" : "'glad'", n]],
    [['bytea'], (n) => [`'\\xff0${n}'`]],
  ],
  sqlite: [
    [['TEXT COLLATE NOCASE'], (n) => [`'ab${n}'`], (n) => [`'AB${n}'`]],
    [['BLOB'], (n) => [`x'ff0${n}'`]],
    [['REAL'], (n) => [`${n}.1`]],
  ],
}

/** A statement for SQLite's AFTER triggers, and an assignment for the BEFORE triggers of the others. */
const stamp = (event) => ({
  event,
  table: 'parents',
  set: "note = 'stamped'",
  after: "UPDATE parents SET note = 'stamped' WHERE tag = NEW.tag",
})
const count = (event, row, step) => ({
  event,
  table: 'kids',
  run: `UPDATE parents SET n = n + ${step} WHERE tag = ${row}.tag / 10 OR tag * 10 + 1 = ${row}.tag`,
})
const TRIGGERS = [
  [],
  [],
  [stamp('INSERT')],
  [stamp('INSERT'), stamp('UPDATE')],
  [count('INSERT', 'NEW', 1)],
  [count('INSERT', 'NEW', 1), count('DELETE', 'OLD', -1)],
]

function triggerSql(provider, { event, table, set, after, run }, i) {
  const head = `CREATE TRIGGER t${i} ${set && provider !== 'sqlite' ? 'BEFORE' : 'AFTER'} ${event} ON ${table} FOR EACH ROW`
  const body = run ?? { mysql: `SET NEW.${set}`, postgresql: `NEW.${set}`, sqlite: after }[provider]
  return provider === 'postgresql'
    ? `CREATE FUNCTION t${i}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$; ${head} EXECUTE FUNCTION t${i}()`
    : `${head} BEGIN ${body}; END`
}

/** Values that some archive cannot hold, or that their own table would not take again. */
const AWKWARD = {
  mysql: [
    ['DATETIME', "'0000-00-00'"],
    ['TEXT', "'a\\0b'"],
    ['VARCHAR(9) CHARACTER SET cp1250', "_cp1250 x'81'", "'ř'"],
  ],
  postgresql: [
    ['float8', "'NaN'", "'-0'"],
    ['date', "'infinity'"],
  ],
  sqlite: [
    ['INTEGER', "'text'", '1.5'],
    ['TEXT', "CAST(x'ff' AS TEXT)"],
  ],
}
// The last has a byte for no character.
const BYTES = { LATIN1: ["E'\\xe9'"], WIN1252: ["E'\\x80'", "E'\\x81'"], SQL_ASCII: ["'a'", "E'\\xe9'"] }

export function layouts(provider: Provider, encoding?: string) {
  const isPlain = (text) => !encoding || /^[ -~]*$/.test(text)
  const small = [...SAMPLES[provider], ...AWKWARD[provider]].filter(
    (sample) => isPlain(sample.join()) && !/REPEAT.*\d{5}/.test(sample.join()),
  )
  const column = fc.record({ sample: fc.constantFrom(...small), hasDefault: fc.boolean(), shift: fc.nat(5) })
  const keys = [...KEYS.all, ...KEYS[provider]].filter(([, values]) => isPlain(values(1).join()))
  return fc.record({
    key: fc.constantFrom(...keys),
    columns: fc
      .array(column, { maxLength: 4 })
      .map((some) => (encoding ? [...some, { sample: ['text', ...BYTES[encoding]], shift: 0 }] : some)),
    triggers: fc.constantFrom(...TRIGGERS),
    children: fc.constantFrom('none', 'CASCADE', 'CASCADE', 'SET NULL'),
    partitions: fc.constantFrom(
      'none',
      ...(provider === 'postgresql' ? ['parents', 'kids'] : provider === 'mysql' ? ['parents'] : []),
    ),
    respells: fc.boolean(),
    live: fc.subarray(range(1, 6), { maxLength: 2 }),
    chunkSize: fc.constantFrom(1, 2, undefined),
  })
}

export const describeLayout = (layout): string => JSON.stringify({ ...layout, key: layout.key[0] }).slice(0, 1500)

/** Makes parents with the tags 1 to 6, and two children for each. Gives a way to read all that is stored. */
export async function createLayout(source, layout) {
  const { provider } = source
  const {
    key: [types, valuesOf, respelled = valuesOf],
    columns,
    children,
    live,
  } = layout
  const isPg = provider === 'postgresql'
  // MySQL's partitions have no foreign keys, and no geometry.
  const partitions =
    provider === 'mysql' && (children !== 'none' || columns.some(({ sample }) => /POINT|GEOM/.test(sample[0])))
      ? 'none'
      : layout.partitions
  const names = types.map((_, i) => `k${i}`)
  const keyColumns = names.map((name, i) => `${name} ${types[i]}`)
  const halves = (table) =>
    [0, 1].map((n) => `CREATE TABLE ${table}_${n} PARTITION OF ${table} FOR VALUES WITH (MODULUS 2, REMAINDER ${n})`)
  const foreignKey = `FOREIGN KEY (${names}) REFERENCES parents (${names}) ON DELETE ${children}`
  const own = columns.map(
    ({ sample: [type, first], hasDefault }, i) =>
      `c${i} ${type}${hasDefault && first.length < 60 ? ` DEFAULT (${first})` : ''}`,
  )
  const valueIn = ({ sample: [, ...values], shift }, n) => values[(n + shift) % (values.length + 1)] ?? 'NULL'
  const statements = [
    `CREATE TABLE parents (${[...keyColumns, 'tag INTEGER', 'note VARCHAR(9)', 'n INTEGER', `deleted_at ${TIME[provider]} NULL`, ...own]}, PRIMARY KEY (${names}))
      ${partitions === 'parents' ? (isPg ? 'PARTITION BY HASH (k0)' : 'PARTITION BY KEY (k0) PARTITIONS 2') : ''}`,
    ...(isPg && partitions === 'parents' ? halves('parents') : []),
    ...range(1, 6).map(
      (n) =>
        `INSERT INTO parents VALUES (${[...valuesOf(n), n, "'kept'", 2, live.includes(n) ? 'NULL' : OLD, ...columns.map((column) => valueIn(column, n))]})`,
    ),
  ]
  if (children !== 'none') {
    statements.push(
      ...(partitions === 'kids'
        ? [
            `CREATE TABLE kids (tag INTEGER PRIMARY KEY, ${keyColumns}) PARTITION BY HASH (tag)`,
            ...halves('kids'),
            ...[0, 1].map((n) => `ALTER TABLE kids_${n} ADD ${foreignKey}`),
          ]
        : [`CREATE TABLE kids (tag INTEGER PRIMARY KEY, ${keyColumns}, ${foreignKey})`]),
      `INSERT INTO kids VALUES ${range(1, 6).map((n) => `(${n * 10}, ${valuesOf(n)}), (${n * 10 + 1}, ${(layout.respells && n % 2 ? respelled : valuesOf)(n)})`)}`,
    )
  }
  const triggers = layout.triggers.filter(({ table }) => table === 'parents' || children !== 'none')
  for (const sql of [...statements, ...triggers.map((trigger, i) => triggerSql(provider, trigger, i))])
    await source.execute(sql)

  const show = (type, name) => {
    const sql = revealed(provider, type.toUpperCase(), name)
    return `${isPg ? `encode(convert_to(${sql}, getdatabaseencoding()), 'hex')` : sql} AS ${name}`
  }
  const keyList = names.map((name, i) => show(types[i], name))
  const list = [
    ...keyList,
    'tag',
    'note',
    'n',
    'deleted_at',
    ...columns.map(({ sample: [type] }, i) => show(type, `c${i}`)),
  ]
  return async () => ({
    parents: await source.query(`SELECT ${list} FROM parents ORDER BY tag`),
    kids: children === 'none' ? [] : await source.query(`SELECT tag, ${keyList} FROM kids ORDER BY tag`),
  })
}
