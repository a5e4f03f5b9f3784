// Puts the generated functions to work. Importing them from ./validators.js is all it takes to have them written.
import { inspect } from 'node:util'
import { readDeliveries } from './payloads.ts'
import { digestOf } from './subscription.ts'
import { checkDigest, checkPushEvent, formatIssues, parseSubscription } from './validators.js'
import { type ValidationResult, validateWebhookEvent } from './validators.js'

const ROUNDS = 200

function showRefusal(result: ValidationResult<unknown>): void {
  console.log(result.success ? '  accepted' : formatIssues(result.issues).replaceAll(/^/gm, '  '))
}

const deliveries = readDeliveries()
const pushes = deliveries.map(({ payload }) => checkPushEvent(payload))
const push = pushes.flatMap((it) => (it.success && it.data.commits.length > 0 ? [it.data] : []))[0]
if (!push) throw new Error('the examples hold no valid push event')

console.log("\nA package's type: checkPushEvent, on a real GitHub payload with three faults put in")
const { pusher: _, ...unsigned } = push
const repository = { ...push.repository, id: String(push.repository.id) }
showRefusal(checkPushEvent({ ...unsigned, repository, sender: { ...push.sender, type: 'Alien' } }))

console.log('\nYour own type, with tags: parseSubscription makes a value of JSON')
const text = '{"url":"https://example.com/hook","events":["push"],"expires_at":"2031-05-01","admin":true}'
console.log(`  ${text}\n  ${inspect(parseSubscription(JSON.parse(text)), { breakLength: Infinity })}`)

console.log('\nAn inferred type: checkDigest, for the result of a function without a return type')
const digest = digestOf(push)
showRefusal(checkDigest({ ...digest, commits: [...digest.commits, { id: 7, by: 'Ana' }] }))

const payloads = deliveries.map(({ payload }) => payload)
let [fastest, valid] = [Infinity, 0]
for (let round = 0; round < ROUNDS; round++) {
  const start = performance.now()
  valid = payloads.filter(validateWebhookEvent).length
  fastest = Math.min(fastest, performance.now() - start)
}
console.log(`\nThe time it takes: validateWebhookEvent, on all ${payloads.length} payloads of @octokit/webhooks-examples`)
console.log(`  ${((1000 * fastest) / payloads.length).toFixed(1)} µs each; ${valid} fit the published type, as the compiler agrees`)
