import { maxValueDepth } from '../max-depth.js'

/** Unlike the guard, the search for issues recurses, and the stack has room for no more than this. */
export function explainsAtDepth(depth: number): boolean {
  return depth < maxValueDepth && depth < 1000
}
