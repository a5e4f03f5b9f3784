export type JsonKeywords = { [keyword: string]: unknown }
