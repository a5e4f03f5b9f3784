export type JsonKeywords = { [keyword: string]: unknown }

/** A schema of draft 2020-12 whose `$ref`s are bare names. The first of a list is the root. */
export type JsonDefinition = [name: string, body: () => JsonKeywords, use?: 'shared' | 'recursive']
