// Lists whose checks are mostly constraints.
import { edited, times, type Workload } from './workload.ts'

const uuid = (n: number): string => `${n.toString(16).padStart(8, '0')}-7b1c-4e0a-9f3d-5a6b7c8d9e0f`

export const formats: Workload = {
  id: 'formats',
  title: '1,000 rows with formats and bounds',
  job: 'allow',
  types: () => `
export interface Account {
  /** @format uuid */
  id: string
  /** @format email */
  email: string
  /** @minLength 2 */
  name: string
  /**
   * @minimum 0
   * @maximum 150
   */
  age: number
}
export type Subject = Account[]
`,
  inputs: () => {
    const account = (n: number): object => ({ id: uuid(n), email: `user.${n}@mail.example.com`, name: `User ${n}`, age: n % 90 })
    const timed = times(20, (list) => times(1000, (n) => account(1000 * list + n)))
    const faults = [['id', 'none'], ['email', 'user'], ['name', 'U'], ['age', -1], ['age', 151]] as const
    return { timed, answer: 1, others: faults.map(([key, value]) => edited(timed[0], `999.${key}`, value)) }
  },
}

export const unique: Workload = {
  id: 'unique',
  title: '`@uniqueItems` on 100,000 objects',
  job: 'allow',
  // Ajv and typia compare each pair, which takes minutes. The others have no such rule.
  peers: ['typebox'],
  types: () => `
export interface Subject {
  /** @uniqueItems */
  items: { id: number; name: string; tags: string[] }[]
}
`,
  inputs: () => {
    const items = times(100_000, (id) => ({ id, name: `Item ${id}`, tags: [`tag ${id % 7}`] }))
    return { timed: [{ items }], answer: 1, others: [{ items: [...items, items[500]] }] }
  },
}
