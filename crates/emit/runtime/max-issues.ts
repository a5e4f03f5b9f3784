export const maxIssueCount = 100
