export type Copier = (value: unknown, depth: number) => unknown
