// Texts for each format, written from the grammars that define them, and texts that aim to stall it.
const token = (...parts: unknown[]): string =>
  parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')
const UNSIGNED = token({ alg: 'none' }, { sub: '~~~???' })
const LONGEST_HOST = `${'a'.repeat(63)}.`.repeat(3) + 'a'.repeat(61)

/** For each format, texts that fit and texts that do not. */
export const FORMAT_SAMPLES: Record<string, [good: string[], bad: string[]]> = {
  email: [
    [
      'ana@example.org',
      "o'neil+a.b@x",
      '"a \\" @b"@example.org',
      'a@[192.0.2.1]',
      'a@[ipv6:2001:db8::1]',
      `${'a'.repeat(64)}@x`,
    ],
    [
      '',
      'ana',
      'a@@x',
      '.a@x',
      'a..b@x',
      'a@x.',
      'a@-x',
      '"a"b"@x',
      'é@x',
      'a@[::1]',
      `${'a'.repeat(65)}@x`,
      `a@${LONGEST_HOST}`,
    ],
  ],
  uri: [
    [
      'a:',
      'urn:isbn:0451450523',
      'file:///etc',
      'x://u:p@h:/p?q/?#f/?',
      'x://[::1]:80',
      'x://[v1.a:b]',
      'x:/a//b',
      'x:%7e',
    ],
    ['', '/a', '//h', '1x:a', 'x:a b', 'x:%7', 'x:a#b#c', 'x://a@b@c', 'x://h:8a', 'x://[1]', 'x://[::1', 'x:[', 'x:é'],
  ],
  url: [
    ['http://example.org', 'HTTPS://u:p@example.org:65535/a?b#c', 'http://[::1]:3000/', 'http://localhost?a@b'],
    [
      '',
      'example.org',
      'ftp://example.org',
      'http:example.org',
      'http:///a',
      'http://u@',
      'http://:80',
      'http://a:65536',
      'http://a b',
    ],
  ],
  uuid: [
    ['f81d4fae-7dec-11d0-a765-00a0c91e6bf6', 'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'],
    [
      '',
      'f81d4fae7dec11d0a76500a0c91e6bf6',
      '{f81d4fae-7dec-11d0-a765-00a0c91e6bf6}',
      'g81d4fae-7dec-11d0-a765-00a0c91e6bf6',
    ],
  ],
  date: [
    ['2024-02-29', '2000-02-29', '0000-01-01', '9999-12-31'],
    ['', '1900-02-29', '2023-02-29', '2023-04-31', '2023-00-10', '2023-13-10', '2023-01-00', '2023-1-1', '20230101'],
  ],
  time: [
    ['00:00:00Z', '16:39:57.25-08:00', '23:59:60z', '08:59:60+09:00', '18:59:60.5-05:00'],
    ['', '10:00:00', '10:00Z', '24:00:00Z', '10:00:00.Z', '10:00:00+0100', '10:59:60Z', '23:59:60+09:00'],
  ],
  'date-time': [
    ['1996-12-19T16:39:57-08:00', '1990-12-31t23:59:60z'],
    ['', '1996-12-19', '1996-12-19 16:39:57Z', '1996-12-19T16:39:57', '1996-02-30T16:39:57Z'],
  ],
  duration: [
    ['P3Y6M4DT12H30M5S', 'P7W', 'PT90M', 'P1YT1S', 'P0D'],
    ['', 'P', 'PT', 'P1DT', 'P1H', 'P1M1Y', 'P1W1D', 'P3Y4D', 'PT3H4S', 'PT1.5S', 'PY'],
  ],
  ipv4: [
    ['192.0.2.1', '0.0.0.0', '255.249.199.99'],
    ['', '1.2.3', '1.2.3.', '1.2.3.4.', '1.2.3.4.5', '1.2.3.256', '1.2.3.04', '1234'],
  ],
  ipv6: [
    [
      '2001:DB8:0:0:8:800:200C:417A',
      'ff01::101',
      '::',
      '1:2:3:4:5:6:7::',
      '::13.1.68.3',
      '0:0:0:0:0:ffff:129.144.52.38',
    ],
    ['', ':', ':::', '1::2::3', '1:2:3:4::5:6:7:8', '1:2:3:4:5:6:7', '::fffff', '1.2.3.4', '1.2.3.4::', '::1%lo'],
  ],
  hostname: [
    ['localhost', '3com.example', 'xn--bcher-kva.example', LONGEST_HOST],
    ['', '.', 'a.', '.a', 'a-', 'a.-b', 'a_b', 'bücher.example', 'a'.repeat(64), `${LONGEST_HOST}a`],
  ],
  base64: [
    ['', 'Zg==', 'Zm8=', 'Zm9v', '+/+/'],
    ['Zg', 'Zg=', 'Z===', '====', 'Zg==Zg==', '-_-_', 'Zm9 '],
  ],
  json: [
    ['0', '"a"', ' {"a": [null]} '],
    ['', '{a:1}', '[1,]', 'NaN', '1 2'],
  ],
  jwt: [
    [`${UNSIGNED}.c2ln`, `${UNSIGNED}.`],
    ['', UNSIGNED, `${UNSIGNED}.c2ln.c2ln`, `${UNSIGNED}.c`, `${UNSIGNED}.cw==`, 'www.example.org'],
  ],
  'mime-type': [
    ['image/svg+xml', 'Text/HTML;charset=utf-8', 'multipart/mixed; a=b; boundary="x; \\"y\\""'],
    ['', 'text', 'text/', '*/*', 'a/b/c', 'a/b;', 'a/b; c', 'a/b; c="d', 'a/b; c=\\d', `a/${'b'.repeat(128)}`],
  ],
  semver: [
    ['0.0.0', '1.0.0-0.3.7', '1.0.0-x-y.--', '1.0.0-01a', '1.0.0-alpha+001', '10.20.30+a.b'],
    ['', '1.0', 'v1.0.0', '1.00.0', '1.0.0-', '1.0.0+', '1.0.0-01', '1.0.0-a..b', '1.0.0+a.', '1.0.0+a+b'],
  ],
  phone: [
    ['+12025550143', '+123456789012345'],
    ['', '+', '+1', '12025550143', '+0202555', '+1234567890123456', '+1 202'],
  ],
  'object-id': [
    ['507f1f77bcf86cd799439011', 'A'.repeat(24)],
    ['', 'a'.repeat(23), 'a'.repeat(25), 'g'.repeat(24)],
  ],
  numeric: [
    ['0', '007', '-1.5', '+2', '.5'],
    ['', '-', '.', '1.', '1e3', '0x10', '1,000', ' 1', 'Infinity', '١'],
  ],
  ulid: [
    ['01ARZ3NDEKTSV4RRFFQ69G5FAV', `7${'z'.repeat(25)}`],
    ['', `8${'Z'.repeat(25)}`, '0'.repeat(25), `${'0'.repeat(25)}U`, `${'0'.repeat(25)}I`],
  ],
  hex: [
    ['0', 'deadBEEF', 'abc'],
    ['', '0x1', 'g', '-1'],
  ],
  cidr: [
    ['192.0.2.0/24', '0.0.0.0/0', '2001:db8::/128', '::/0'],
    ['', '192.0.2.0', '192.0.2.0/33', '192.0.2.0/08', '2001:db8::/129', '/8', '192.0.2/8'],
  ],
  regex: [
    ['', '^a+(?<b>c)$', '\\p{L}'],
    ['(', '[b-a]', '\\a', 'a{2,1}'],
  ],
  'uri-reference': [
    ['', '#top', '?a=b', '//example.org/a', '../a:b', 'mailto:a@example.org'],
    ['\\\\host', '#a#b', '1:a', 'é', 'a b', '%zz', '//a:b'],
  ],
  'uri-template': [
    ['', '/users/{id}', '{+base}/a{?page,tags*}', '{a.b:30}', 'é'],
    ['{', '}', '{}', '{a b}', '{a:0}', '{a..b}', '{a{b}}', '{a,}', 'a b', '%z'],
  ],
  iri: [
    ['http://bücher.example/ü?ü=\uE000#ü', 'x:🌱'],
    ['', '/ü', 'ü:a', 'x:\uE000', 'x:#?\uE000', 'x:\uFFFE', 'x:\uD800', 'x:a b'],
  ],
  'iri-reference': [
    ['', '/ü', '//bücher.example', '#ü'],
    ['\\ü', 'ü:a', '#ü#ü'],
  ],
  'idn-email': [
    ['ana@example.org', 'анна@пример.example'],
    ['', 'анна', 'анна@', 'а..б@x', 'а б@x'],
  ],
  'idn-hostname': [
    ['example.org', 'bücher.example', '例え。example', 'xn--bcher-kva.example'],
    ['', '-ü', 'ü-', 'ü..a', 'ü_a', '\u0301a', 'üü--a', '🌱.example', 'ü'.repeat(64)],
  ],
  'json-pointer': [
    ['', '/', '/a/0', '/a~0b~1c', '/ '],
    ['a', '#/a', '/a~', '/a~2'],
  ],
  'relative-json-pointer': [
    ['0', '1/a', '12#', '0/a~0'],
    ['', '/a', '-1', '01', '0##', '1a', '+1/a'],
  ],
}
