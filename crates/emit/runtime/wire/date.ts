import { asConverted } from '../copy/converted.js'

/** ISO 8601: a date alone is midnight UTC, and a time needs an offset. */
export function dateFromText(text: string): Date | undefined {
  const parts = isoDateSyntax.exec(text)
  if (parts === null) return undefined
  const [, day, clock = '00:00', seconds = '00', fraction = '', zone = 'Z'] = parts
  const milliseconds = fraction.slice(0, 3).padEnd(3, '0')
  const date = new Date(`${day}T${clock}:${seconds}.${milliseconds}${zone.toUpperCase()}`)
  // Engines take 31 February for a day in March.
  const dayOfMonth = Number(day?.slice(-2))
  const exists = dayOfMonth <= 28 || new Date(`${day}T00:00:00Z`).getUTCDate() === dayOfMonth
  return exists && !Number.isNaN(date.getTime()) ? asConverted(date) : undefined
}

const isoDateSyntax = /* @__PURE__ */ new RegExp(
  '^((?:\\d{4}|[+-]\\d{6})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01]))' +
    '(?:t((?:[01]\\d|2[0-3]):[0-5]\\d)(?::([0-5]\\d)(?:\\.(\\d+?))?)?' +
    '(z|[+-](?:[01]\\d|2[0-3]):[0-5]\\d))?$',
  'i',
)
