import type { FormEntry } from './form-entry.js'

/** The entries whose names start alike, each under the rest of its name: `.a`, `[0].b` or `''`. */
export interface FormGroup {
  entries: FormEntry[]
  /** By the next step of their names. */
  inner: Map<string, FormGroup>
  data?: unknown
  /** Whether its indexes are other than 0, 1, 2… */
  hasGaps?: boolean
  /** Whether each entry has a key or an index, so that it can be read as an object. */
  isKeyed?: boolean
}

/** The group that each nested object and list was made of. */
export const formGroups = /* @__PURE__ */ new WeakMap<object, FormGroup>()
