// Every workload, in the order of the tables.
import { record, rows, tree, union } from './collections.ts'
import { orders } from './orders.ts'
import { estree, parsedWebhooks, webhookIssues, webhooks } from './real.ts'
import { formats, unique } from './rules.ts'
import { allowed, dropped, refused } from './small.ts'

/** Those that the geometric mean is taken over. */
export const MAIN_WORKLOADS = [allowed, refused, dropped, union, tree, rows, record, orders, webhooks, estree]
export const WORKLOADS = [...MAIN_WORKLOADS, parsedWebhooks, webhookIssues, formats, unique]
