/** Where a user wants GitHub's events delivered. */
export interface Subscription {
  url: `https://${string}`
  events: ('push' | 'issues' | 'release')[]
  retry?: { attempts: number; backoff: 'fixed' | 'exponential' }
}
