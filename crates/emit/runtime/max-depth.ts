export const maxValueDepth = 1000
