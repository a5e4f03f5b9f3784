/** The objects that were made of part of a form. They may reach the user, so they bear no mark. */
export const formObjects = /* @__PURE__ */ new WeakSet<object>()
