/** The prototype of the object that a whole form is made into. */
export const formFieldsMark = {}
