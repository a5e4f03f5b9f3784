/** The schema of an object, as the SDKs of language models ask for it. */
export type JsonObjectKeywords = { type: 'object'; [keyword: string]: unknown }
