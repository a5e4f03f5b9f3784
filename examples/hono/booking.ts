// The types of the API. They are its validators, its converters and its documentation too.

/** A request for a table. */
export interface Booking {
  /** @format email */
  mail: string
  /** @rename starts_at */
  startsAt: Date
  /** How many will come. @integer @minimum 1 @maximum 12 @default 2 */
  guests: number
}

export interface Search {
  /** @format date */
  from?: Date
  /** @integer @minimum 1 @default 20 */
  limit: number
}
