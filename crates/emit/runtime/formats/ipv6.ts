import { hasIpv4Format } from './ipv4.js'

/** RFC 4291, without a zone or a prefix length. */
export function hasIpv6Format(text: string): boolean {
  if (text.length > 45) return false
  // A dotted quad at the end stands for two groups.
  const last = text.lastIndexOf(':') + 1
  const halves = (hasIpv4Format(text.slice(last)) ? `${text.slice(0, last)}0:0` : text).split('::')
  const groups = halves.flatMap((half) => (half ? half.split(':') : []))
  return (
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8) &&
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
  )
}
