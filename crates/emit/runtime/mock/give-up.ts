export function cannotMake(place: string, reason: string): never {
  const advice = 'Give it an @example, or override it.'
  const error = new Error(`Cannot make up ${place}: ${reason}. ${advice}`)
  throw Object.assign(error, { name: 'MockError' })
}
