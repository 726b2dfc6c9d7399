import type { Provider } from './support.ts'

/** A type, and SQL for values of it. */
type Sample = readonly [type: string, ...values: string[]]

const TEXT = [String.raw`'naïve 😀 ''q'' "d" \ %_ ?$1  '`, "''"]
const MYSQL_TEXT = [String.raw`'naïve 😀 ''q'' \\ \r\n\Z %_ ?  '`, "''"]
// New York's clocks skip this time.
const GAP = '2024-03-10 02:30:00'

export const SAMPLES: Record<Provider, readonly Sample[]> = {
  mysql: [
    ['TINYINT(1)', '1', '-128'],
    ['TINYINT UNSIGNED', '255'],
    ['SMALLINT UNSIGNED', '65535'],
    ['MEDIUMINT', '-8388608'],
    ['INT(8) UNSIGNED ZEROFILL', '4294967295', '7'],
    ['BIGINT', '-9223372036854775808', '9007199254740993'],
    ['BIGINT UNSIGNED', '18446744073709551615'],
    [
      'DECIMAL(65,30)',
      '12345678901234567890123456789012345.123456789012345678901234567891',
      `-${'9'.repeat(35)}.${'9'.repeat(30)}`,
    ],
    ['DECIMAL(6,2) ZEROFILL', '1.50'],
    ['FLOAT', '16777215', '0.1', '3.402823e38', '-1.234567e-14'],
    ['FLOAT(7,2)', '12345.67'],
    [
      'DOUBLE',
      '0.30000000000000004',
      '1.7976931348623157e308',
      '2.2250738585072014e-308',
      '-1.5806678900917337e-11',
      '-1.2345678901234567e-15',
    ],
    ['BIT(1)', '1', '0'],
    ['BIT(64)', '18446744073709551615'],
    ['YEAR', '2024', '0'],
    ['DATE', "'1000-01-01'", "'9999-12-31'"],
    ['TIME(6)', "'-838:59:58.000001'"],
    ['DATETIME', `'${GAP}'`],
    ['DATETIME(6)', `'${GAP}.000010'`, "'9999-12-31 23:59:59.999999'"],
    ['TIMESTAMP(6) NULL', `'${GAP}.5'`],
    ['CHAR(5)', "'a'", "REPEAT('😀', 5)"],
    ['VARCHAR(60)', ...MYSQL_TEXT, "'\uFFFD'", "REPEAT('''', 60)", "REPEAT('😀', 60)"],
    ['VARCHAR(9) CHARACTER SET latin1', "_latin1 x'e9809d'", "REPEAT('€', 9)"],
    ['VARCHAR(9) CHARACTER SET utf8mb3', "'é'"],
    ['TINYTEXT', "'NULL'", "REPEAT('''', 255)"],
    ['TEXT', ...MYSQL_TEXT, "REPEAT('''', 65535)"],
    ['MEDIUMTEXT', "'007'"],
    ['LONGTEXT', "REPEAT('é', 70000)"],
    ['BINARY(4)', "x'00ff'"],
    ['VARBINARY(9)', "x'5c2700'", "''"],
    ['TINYBLOB', "REPEAT(x'ff', 255)"],
    ['BLOB', "x'c328'", "REPEAT(x'00', 65535)"],
    ['MEDIUMBLOB', "x'00'"],
    ['LONGBLOB', "REPEAT(x'fe', 70000)"],
    ["ENUM('b', 'a', '1')", "'a'", "'1'"],
    ["SET('x', 'y')", "'x,y'", "''"],
    ['JSON', `'{"b": 1.10,  "a": 12345678901234567890}'`, "'null'"],
    ['POINT', 'POINT(1.5, 2)'],
    ['GEOMETRY', "ST_GeomFromText('LINESTRING(0 0, 1 1)', 4326)"],
    ['UUID', "'123e4567-e89b-12d3-a456-426614174000'"],
    ['INET6', "'2001:db8::1'"],
  ],
  postgresql: [
    ['boolean', 'true', 'false'],
    ['smallint', '-32768'],
    ['integer', '-2147483648'],
    ['bigint', '9223372036854775807', '9007199254740993'],
    ['numeric', '1.50', "'NaN'", '1e100'],
    ['numeric(30,10)', '12345678901234567890.0123456789'],
    ['real', '16777215', '0.1'],
    ['double precision', '0.30000000000000004', '5e-324', '1e308'],
    ['money', '1234.56'],
    ['char(5)', "'a'"],
    ['varchar(60)', ...TEXT],
    ['text', ...TEXT, String.raw`E'\r\n\t'`],
    ['name', "'n'"],
    ['bytea', String.raw`'\x00ff5c'`, "''"],
    ['date', "'1000-01-01'"],
    ['time(3)', "'24:00:00'"],
    ['timetz', "'02:30:00.5+05:45'"],
    ['timestamp', `'${GAP}.000010'`],
    ['timestamp(0)', `'${GAP}'`],
    ['timestamptz', `'${GAP}.123456+05:45'`],
    ['interval', "'1 year -2 days 00:00:00.000001'"],
    ['uuid', "'123e4567-e89b-12d3-a456-426614174000'"],
    ['json', `'{"b": 1.10,  "a": 1, "a": 2}'`, "'null'"],
    ['jsonb', `'{"a": 12345678901234567890.10}'`, "'null'"],
    ['xml', "'<a> b </a>'"],
    ['inet', "'10.0.0.1'"],
    ['cidr', "'10.0.0.0/8'"],
    ['macaddr', "'08:00:2b:01:02:03'"],
    ['bit(3)', "B'010'"],
    ['varbit', "B'0010'"],
    ['point', "'(0.1,2)'"],
    ['polygon', "'((0,0),(1,1),(1,0))'"],
    ['tsvector', "'a:1 b'"],
    ['int4range', "'[1,5)'", "'empty'"],
    ['tstzrange', `'[${GAP}+00,)'`],
    ['oid', '4294967295'],
    ['integer[]', "'[0:1][1:2]={{1,NULL},{3,4}}'", "'{}'"],
    ['text[]', `ARRAY['a,b', NULL, 'NULL', '"']`],
    ['mood', "'glad'"],
    ['mood[]', "'{glad,sad}'"],
    ['positive', '5'],
    ['pair', "ROW(1, 'a b')"],
  ],
  sqlite: [
    ['INTEGER', '-9223372036854775808', '9007199254740993'],
    ['BIGINT', '0'],
    ['REAL', '0.1 + 0.2', '1e308', '1.0 / 3e300', '2.0'],
    ['DECIMAL', '12.25', '3', '0.1'],
    ['BOOLEAN', '1', '0'],
    ['TEXT', ...TEXT, "'007'", 'char(13, 10)'],
    ['VARCHAR(3)', "'longer than three'"],
    ['BLOB', "x'00ff'", "x''"],
    ['DATETIME', "'2024-03-10T02:30:00.000+00:00'", '1710037800000', `'${GAP}'`, '2460379.6'],
    ['DATE', "'2024-03-10'"],
    ['JSONB', `'{"b": 1.10}'`, "'null'", '5'],
    ['', "'123'", '123', '1.0', "x'01'", String.raw`'\t1'`],
  ],
}

export const PRELUDE: Record<Provider, string> = {
  mysql: 'DO 0',
  sqlite: 'SELECT 1',
  postgresql: `CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE DOMAIN positive AS integer CHECK (VALUE > 0);
    CREATE TYPE pair AS (n integer, t text)`,
}

/** SQL that shows a stored value in full, by other means than the archiver's. */
export function revealed(provider: Provider, type: string, column: string): string {
  if (provider === 'postgresql') return `ROW(${column})::text`
  if (provider === 'sqlite')
    return `CASE typeof(${column}) WHEN 'real' THEN ${column} ELSE typeof(${column}) || hex(${column}) END`
  if (/^(FLOAT|DOUBLE)/.test(type)) return `CAST(${column} AS DOUBLE)`
  return /CHAR|TEXT|BINARY|BLOB|BIT|POINT|GEOM/.test(type) ? `HEX(${column})` : `HEX(CAST(${column} AS CHAR))`
}
