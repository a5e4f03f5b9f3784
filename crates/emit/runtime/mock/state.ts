export interface MakingState {
  random: () => number
  /** How many objects have been made, and how many of them are of recursive types. */
  objects: number
  entries: number
  /** Above 0 after refusals. Values are then drawn from further afield. */
  spread: number
  /** How many retries, one inside another, have been given room to grow. */
  reprieves: number
}

export const making: MakingState = {
  random: () => Math.random(),
  objects: 0,
  entries: 0,
  spread: 0,
  reprieves: 0,
}
