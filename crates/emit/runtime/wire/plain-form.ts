/**
 * `aliases` is set while a coercing schema runs, which takes every object for a form. It notes the
 * keys that each object held under another name.
 */
export const plainForm: { aliases?: Map<unknown, Map<unknown, string>> | undefined } = {}
