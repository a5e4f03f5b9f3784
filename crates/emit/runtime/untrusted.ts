/** A value that nothing is known about, and whose keys may be read all the same. */
export type Untrusted = ReturnType<typeof JSON.parse>
