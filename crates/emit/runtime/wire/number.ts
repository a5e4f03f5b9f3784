import { asConverted } from '../copy/converted.js'

export function numberFromText(value: unknown): number | undefined {
  if (typeof value !== 'string') return undefined
  if (!/^[+-]?(?:\d+?(?:\.\d*?)?|\.\d+?)(?:e[+-]?\d+?)?$/i.test(value.trim())) return undefined
  const number = Number(value)
  return Number.isFinite(number) ? asConverted(number) : undefined
}
