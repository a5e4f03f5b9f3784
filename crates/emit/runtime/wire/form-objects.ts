/** The objects that were made of a form, or of a part of one. */
export const formObjects = /* @__PURE__ */ new WeakSet<object>()
