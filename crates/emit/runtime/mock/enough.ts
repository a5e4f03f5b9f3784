import { maxValueDepth } from '../max-depth.js'
import { making } from './state.js'

/** Whether the value is large enough, so that the rest of it is made as small as can be. */
export function madeEnough(): boolean {
  return making.objects >= 60 || making.entries >= Math.min(6, maxValueDepth / 2 - 1)
}
