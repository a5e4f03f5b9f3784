export const issueWords = {
  invalidJson: '{invalid_json}',
  missing: '{missing}',
  received: '{received}',
  refine: '{refine}',
  tooDeep: '{too_deep}',
}
