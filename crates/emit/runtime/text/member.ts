/** With the keys that it requires and its rivals do not all have. */
export type TextMember = [
  write: (value: unknown, depth: number) => string,
  fits: (value: unknown) => boolean,
  required: string[],
]

/** The text of a value as the one member of its union that it can be, if there is just one. */
export function soleMemberText(value: unknown, depth: number, members: TextMember[]): string | undefined {
  const fields: object = Object(value)
  let left = members.filter(([, , keys]) => keys.every((key) => key in fields))
  if (left.length > 1) left = left.filter(([, fits]) => fits(value))
  return left.length === 1 ? left[0]?.[0](value, depth) : undefined
}
