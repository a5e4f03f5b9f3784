import type { PushEvent } from '@octokit/webhooks-types'

/** Where a user wants GitHub's events delivered. */
export interface Subscription {
  /** @format url */
  url: string
  events: Set<'push' | 'issues' | 'release'>
  /** @rename expires_at */
  expiresAt: Date
  /** @integer @minimum 0 @default 3 */
  retries: number
}

/** It has no return type, so bagsakan asks the project's compiler what a `Digest` is. */
export function digestOf({ repository, commits }: PushEvent) {
  return { repository: repository.full_name, commits: commits.map(({ id, author }) => ({ id, by: author.name })) }
}

export type Digest = ReturnType<typeof digestOf>
