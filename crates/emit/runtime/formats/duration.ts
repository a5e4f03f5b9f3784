/** RFC 3339 `duration`: whole numbers, no unit skipped between two others, and weeks alone. */
export function hasDurationFormat(text: string): boolean {
  return durationUnitsSyntax.test(text) && !/Y\d+?D|H\d+?S/.test(text)
}

const durationUnitsSyntax =
  /^P(?:\d+?W|(?=.)(?:\d+?Y)?(?:\d+?M)?(?:\d+?D)?(?:T(?=.)(?:\d+?H)?(?:\d+?M)?(?:\d+?S)?)?)$/
