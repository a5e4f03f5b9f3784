// A small nested object, with each of the three ways to treat unknown keys.
import { edited, times, type Workload } from './workload.ts'

const TYPES = `
export interface Subject {
  id: number
  name: string
  email: string
  score: number
  active: boolean
  address: { street: string; floor: number; verified: boolean }
}
`

function user(n: number): object {
  const address = { street: `${n} Mill Lane`, floor: n % 12, verified: n % 3 === 0 }
  return { id: n, name: `User ${n}`, email: `user${n}@example.com`, score: n + 0.5, active: n % 2 === 0, address }
}

const USERS = times(1000, user)
const WITH_UNKNOWN_KEY = [edited(user(1), 'role', 'admin'), edited(user(1), 'address.wing', 'east')]
const MISSES = [
  null,
  edited(user(1), 'address', null),
  ...['id', 'name', 'email', 'score', 'active', 'address.street', 'address.floor', 'address.verified'].flatMap((path) => [
    edited(user(1), path, undefined),
    edited(user(1), path, []),
  ]),
]

export const allowed: Workload = {
  id: 'allow',
  title: 'Small object, unknown keys allowed',
  job: 'allow',
  types: () => TYPES,
  inputs: () => ({ timed: USERS, answer: 1, others: MISSES }),
}

export const refused: Workload = {
  id: 'refuse',
  title: 'Small object, unknown keys refused',
  job: 'refuse',
  types: () => TYPES,
  inputs: () => ({ timed: USERS, answer: 1, others: [...MISSES, ...WITH_UNKNOWN_KEY] }),
}

export const dropped: Workload = {
  id: 'drop',
  title: 'Small object, unknown keys dropped',
  job: 'drop',
  types: () => TYPES,
  inputs: () => ({
    timed: USERS.map((known) => edited(edited(known, 'role', 'admin'), 'address.wing', 'east')),
    answer: 1,
    others: MISSES,
    copies: USERS,
  }),
}
