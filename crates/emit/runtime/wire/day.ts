/** A date under `@format date`: its day in UTC. */
export function textOfDay(date: Date): string {
  return String(date.toJSON()).replace(/T.*/, '')
}
