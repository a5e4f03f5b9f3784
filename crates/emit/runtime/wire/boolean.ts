import { asConverted } from '../copy/converted.js'

export function booleanFromText(value: unknown): boolean | undefined {
  if (typeof value !== 'string') return undefined
  const match = /^(?:(true|1|on|yes)|false|0|off|no)$/i.exec(value.trim())
  return match ? asConverted(match[1] !== undefined) : undefined
}
