import { making } from './state.js'

export function randomBetween(least: number, most: number): number {
  return least + Math.floor(making.random() * (most - least + 1))
}
