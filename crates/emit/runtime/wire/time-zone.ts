import { dateFromText } from './date.js'

/**
 * A time without an offset as the same instant in UTC. One that the clocks show twice is the
 * earlier. One that they skip, and all else, stays as it is.
 */
export function inTimeZone(value: unknown, timeZone: string): unknown {
  if (typeof value !== 'string' || !/^[^t ]+?[t ][\d:.]+?$/i.test(value)) return value
  const shown = dateFromText(`${value.replace(' ', 'T')}Z`)?.getTime()
  // The offsets a day before and a day after cover any change of the clocks in between.
  if (shown === undefined || Math.abs(shown) > 8.6e15) return value
  for (const near of [shown - 86_400_000, shown + 86_400_000]) {
    const time: number = shown - offsetOfZone(timeZone, near)
    if (time + offsetOfZone(timeZone, time) === shown) return new Date(time).toJSON()
  }
  return value
}

const clocksByZone = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>()

/** In milliseconds ahead of UTC. */
function offsetOfZone(timeZone: string, time: number): number {
  // Reached this way, it compiles with the libraries from before `longOffset`.
  const options: object = { timeZone, timeZoneName: 'longOffset' }
  const clock = clocksByZone.get(timeZone) ?? new Intl.DateTimeFormat('en', options)
  clocksByZone.set(timeZone, clock)
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(clock.format(time)) ?? []
  return (sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds)
}
