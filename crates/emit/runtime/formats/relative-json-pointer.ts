import { hasJsonPointerFormat } from './json-pointer.js'

/** A number of levels to go up, and then a JSON pointer or `#`. */
export function hasRelativeJsonPointerFormat(text: string): boolean {
  const levels = /^(?:0|[1-9]\d*?)(?!\d)/.exec(text)?.[0]
  const rest = text.slice(levels?.length)
  return levels !== undefined && (rest === '#' || hasJsonPointerFormat(rest))
}
