import { asConverted } from '../copy/converted.js'

export function numberFromText(value: unknown): number | undefined {
  if (typeof value !== 'string') return undefined
  if (!/^[+-]?(?:\d+?(?:\.\d*?)?|\.\d+?)(?:e[+-]?\d+?)?$/i.test(value.trim())) return undefined
  const number = Number(value)
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return asConverted(number)
  // Past that, a whole number that is written out may have been rounded.
  const digits = /^[+-]?0*?([1-9]\d*?)(?:\.0*?)?$/.exec(value.trim())?.[1]
  const isExact = digits === undefined || digits === Math.abs(number).toFixed()
  return isExact && Number.isFinite(number) ? asConverted(number) : undefined
}
