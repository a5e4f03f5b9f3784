/** RFC 3339 `full-time`, which needs an offset. */
export function hasTimeFormat(text: string): boolean {
  if (!fullTimeSyntax.test(text)) return false
  if (text.charAt(6) !== '6') return true
  // A leap second can only follow 23:59:59 UTC.
  const zone = /z$/i.test(text) ? '+00:00' : text.slice(-6)
  const offset = clockMinutes(zone.slice(1)) * (zone.charAt(0) === '-' ? -1 : 1)
  return (clockMinutes(text) - offset + 1) % 1440 === 0
}

const fullTimeSyntax =
  /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+?)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i

function clockMinutes(clock: string): number {
  return Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3, 5))
}
