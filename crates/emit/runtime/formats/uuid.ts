/** RFC 4122, of any version and variant. */
export function hasUuidFormat(text: string): boolean {
  return uuidSyntax.test(text)
}

const uuidSyntax = /* @__PURE__ */ spellUuidSyntax()

/** V8 matches digits that are spelled out more than twice as fast as a counted repeat. */
function spellUuidSyntax(): RegExp {
  return new RegExp(`^${[8, 4, 4, 4, 12].map((count) => '[\\da-f]'.repeat(count)).join('-')}$`, 'i')
}
