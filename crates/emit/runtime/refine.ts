export function passesRefinement(refine: (value: never) => unknown, value: unknown): boolean {
  return refine(value as never) === true
}
