/** Thrown for a value that is not of its type, or is very deep. `serialize` then deals with it. */
export const strayValue = { isStray: true }
