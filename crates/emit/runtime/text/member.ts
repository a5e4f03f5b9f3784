export type TextMember = [
  write: (value: unknown, depth: number) => string,
  fits: (value: unknown) => boolean,
  /** The keys that it requires, and that its rivals do not all have. */
  required: string[],
  /** The rivals that it keeps more keys than, by position, if the value lacks these keys. */
  outdone?: [rival: number, lacking: string[]][],
]

/** The text of a value as the member of its union that keeps most keys, if that is plain to see. */
export function bestMemberText(
  value: unknown,
  depth: number,
  members: TextMember[],
): string | undefined {
  const fields: { [key: string]: unknown } = Object(value)
  const left = members.filter(([, , keys]) => keys.every((key) => key in fields))
  if (left.length === 1) return left[0]?.[0](value, depth)
  const outdoes = ([, , , outdone = []]: TextMember, rival: TextMember): boolean =>
    outdone.some(([at, keys]) => members[at] === rival && keys.every((it) => fields[it] === undefined))
  const bestOf = (all: TextMember[]): TextMember | undefined =>
    all.find((member) => all.every((rival) => rival === member || outdoes(member, rival)))
  const likely = bestOf(left)
  const best = likely?.[1](value) === true ? likely : bestOf(left.filter(([, fits]) => fits(value)))
  return best?.[0](value, depth)
}
