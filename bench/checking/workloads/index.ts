// Every workload, in the order of the tables.
import { record, rows, tree, union } from './collections.ts'
import { orders } from './orders.ts'
import { estree, webhooks } from './real.ts'
import { allowed, dropped, refused } from './small.ts'

export const WORKLOADS = [allowed, refused, dropped, union, tree, rows, record, orders, webhooks, estree]
