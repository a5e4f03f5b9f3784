export const copyLimits = { maxIssues: 100, maxDepth: 1000 }
