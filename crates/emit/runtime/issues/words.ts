export const issueWords = {
  missing: '{missing}',
  received: '{received}',
  refine: '{refine}',
  tooDeep: '{too_deep}',
}
