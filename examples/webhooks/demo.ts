// Puts the generated guards to work. Importing them from ./validators.js is all it takes to have them written.
import type { PushEvent, WebhookEvent } from '@octokit/webhooks-types'
import { readDeliveries } from './payloads.ts'
import type { Subscription } from './subscription.ts'
import { validateSubscription, validateWebhookEvent } from './validators.js'

function show(accepted: boolean, what: string): void {
  console.log(`  ${accepted ? 'accepted' : 'rejected'}  ${what}`)
}

function isPush(event: WebhookEvent): event is PushEvent {
  return 'pusher' in event && 'commits' in event
}

const payloads = readDeliveries().map(({ payload }) => payload)
const events: WebhookEvent[] = payloads.filter(validateWebhookEvent)
console.log(`\nvalidateWebhookEvent, on the ${payloads.length} payloads of @octokit/webhooks-examples`)
console.log(
  `  ${events.length} fit the published type; ${payloads.length - events.length} do not, as the compiler agrees`,
)

const push = events.find(isPush)
if (!push) throw new Error('the examples hold no valid push event')
const pushes: Record<string, unknown> = {
  'as recorded': push,
  'with a key that the type does not know': { ...push, relayedBy: 'proxy' },
  'with repository.id as a string': { ...push, repository: { ...push.repository, id: String(push.repository.id) } },
  'with sender.type "Alien"': { ...push, sender: { ...push.sender, type: 'Alien' } },
  'with null among its commits': { ...push, commits: [...push.commits, null] },
}
console.log(`\nvalidateWebhookEvent, on a push to ${push.repository.full_name}`)
for (const [what, payload] of Object.entries(pushes)) show(validateWebhookEvent(payload), what)

const subscription: Subscription = { url: 'https://example.com/hook', events: ['push'] }
const subscriptions: unknown[] = [
  subscription,
  { ...subscription, retry: { attempts: 3, backoff: 'fixed' } },
  { ...subscription, retry: { attempts: 3 } },
  { ...subscription, url: 'http://example.com/hook' },
  { ...subscription, events: ['push', 'star'] },
]
console.log('\nvalidateSubscription, for the type in examples/webhooks/subscription.ts')
for (const value of subscriptions) show(validateSubscription(value), JSON.stringify(value))
