export type FormEntry = [name: string, value: unknown]
