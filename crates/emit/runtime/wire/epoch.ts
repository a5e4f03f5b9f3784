import { asConverted } from '../copy/converted.js'

export function dateFromEpoch(value: unknown): Date | undefined {
  const time = typeof value === 'string' && /^-?\d+?$/.test(value) ? Number(value) : value
  if (typeof time !== 'number' || !(Math.abs(time) <= 8.64e15)) return undefined
  return asConverted(new Date(time))
}
