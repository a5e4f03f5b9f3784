import { randomOf } from './pick.js'

export function madeFlags(mask: number): number {
  let flags = 0
  for (let bit = 1; bit <= (mask < 0 ? 2 ** 30 : mask); bit *= 2) {
    if (Math.floor(mask / bit) % 2 !== 0) flags += randomOf([0, bit])
  }
  return flags
}
