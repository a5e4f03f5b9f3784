export type MockOverrides<T> = T extends object ? { [Key in keyof T]?: T[Key] } : never
