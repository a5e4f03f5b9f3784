// Prints the table of platforms as the release workflow's matrix.
import { PLATFORMS } from '../src/platforms.ts'

console.log(JSON.stringify({ include: PLATFORMS }))
