/** An RFC 6838 `type/subtype`, with any RFC 9110 parameters: `text/html; charset=utf-8`. */
export function hasMimeTypeFormat(text: string): boolean {
  const name = /^[a-z\d][\w!#$&^.+-]{0,126}\/[a-z\d][\w!#$&^.+-]{0,126}/i.exec(text)?.[0]
  if (name === undefined) return false
  // One parameter at a time, as a repeated group would overflow the regex stack on long text.
  const parameter =
    /[ \t]*?;[ \t]*?[\w!#$%&'*+.^`|~-]+?=(?:[\w!#$%&'*+.^`|~-]+?(?![^ \t;])|"[\t !#-[\]-~]*?")/y
  // An escape becomes a character that is also allowed only between quotes.
  const rest = text.slice(name.length).replace(/\\[\t -~]/g, '@')
  while (parameter.lastIndex < rest.length) if (!parameter.test(rest)) return false
  return true
}
