/** Semantic Versioning 2.0.0, without a leading `v`. */
export function hasSemverFormat(text: string): boolean {
  const parts = semverPartsSyntax.exec(text)
  if (parts === null) return false
  const [, preRelease = '0', build = '0'] = parts
  // No identifier is empty, and a pre-release number has no leading zero.
  return !/\.(?:0\d+?)?\./.test(`.${preRelease}.`) && !`.${build}.`.includes('..')
}

const semverPartsSyntax =
  /^(?:(?:0|[1-9]\d*?)\.){2}(?:0|[1-9]\d*?)(?:-([a-z\d.-]+?))?(?:\+([a-z\d.-]+?))?$/i
