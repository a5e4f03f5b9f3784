/** The message of each code, with `{}` for its detail. */
export type IssueWording = { readonly [code: string]: string }

export const issueWordings: [locale: string, words: IssueWording][] = []
