import { bigintFromData } from './bigint.js'

/** The one of a discriminant's choices that data stands for, where some are bigints. */
export function choiceFromData(value: unknown, choices: unknown[]): unknown {
  return choices.includes(value) ? value : (bigintFromData(value) ?? value)
}
