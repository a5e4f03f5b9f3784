import { hasIpv4Format } from './ipv4.js'

/** RFC 4291, without a zone or a prefix length. */
export function hasIpv6Format(text: string): boolean {
  if (text.length > 45) return false
  // A dotted quad at the end stands for two groups.
  const plain = text.replace(/:([\d.]+)$/, (all, end) => (hasIpv4Format(end) ? ':0:0' : all))
  const halves = plain.split('::')
  const groups = halves.flatMap((half) => (half ? half.split(':') : []))
  return (
    (halves.length < 2 ? groups.length === 8 : halves.length < 3 && groups.length < 8) &&
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
  )
}
