// `bagsakan/next`.
import { withBagsakan } from './plugins/next.ts'

export = withBagsakan
