// Long texts that start like some format, repeat a piece of it, and go wrong only at the very end.
const OUTLINES: Record<string, string[]> = {
  '': ['a', '1', 'a.', 'a-', '1:', '[', '"', '%41', '{"a":', '='],
  'a@': ['a', 'a.'],
  '"': ['\\a'],
  'http://': ['a', 'a:', 'a@', '%41', '[', '1'],
  'http://a/': ['a/', '?', '#'],
  'http://[v': ['a'],
  '1.0.0-': ['a', '0', 'a.', '-', '0.'],
  P: ['1', '1Y'],
  P1Y: ['1'],
  '2020-01-01T00:00:00.': ['1'],
  '00:00:00.': ['1'],
  'a/b': [' ', ';a=b', '; a="b"'],
  'a/b;a="': ['a', '\\"'],
  ey: ['a', 'a.'],
  '{': ['a', 'a,', '{', 'a}{'],
  'x:é': ['é', '?é'],
}

/** Each is about `length` characters long, and fits no format. */
export function hostileTexts(length: number): string[] {
  return Object.entries(OUTLINES).flatMap(([start, pieces]) =>
    pieces.map((piece) =>
      `${start}${piece.repeat(Math.floor(length / piece.length / 4) * 4)}\0`.padEnd(length + 31, '!') + '\\',
    ),
  )
}
