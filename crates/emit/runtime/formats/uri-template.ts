/** RFC 6570: text with expressions such as `{id}` and `{?page,tags*}`. */
export function hasUriTemplateFormat(text: string): boolean {
  if (/%(?![\da-f]{2})/i.test(text)) return false
  // The odd parts are what stands between braces.
  return text.split(/\{([^{}]*?)\}/).every((part, at) => {
    if (at % 2 === 0) return !/[\p{Cc}\p{Cs} "<>\\^`{|}]/u.test(part)
    const variables = part.replace(/^[+#./;?&=,!@|]/, '').split(',')
    return variables.every(
      (it) => /^[\w%][\w%.]*?(?:\*|:[1-9]\d{0,3})?$/.test(it) && !/\.(?![\w%])/.test(it),
    )
  })
}
