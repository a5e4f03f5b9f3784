import { asConverted } from '../copy/converted.js'

export function bigintFromData(value: unknown): bigint | undefined {
  const isExact = typeof value === 'string' ? /^-?\d+?$/.test(value) : Number.isSafeInteger(value)
  return isExact ? asConverted(BigInt(value as string | number)) : undefined
}
