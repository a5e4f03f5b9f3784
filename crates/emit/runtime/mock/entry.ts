import { making } from './state.js'

export function countEntry(): void {
  making.entries++
}
