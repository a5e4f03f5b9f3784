// A Hono app whose requests are read, and whose answers are written, by generated functions.
import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import type { Booking } from './booking.ts'
import { BookingSchema, safeCoerceSearch, serializeBooking } from './validators.ts'

const bookings: Booking[] = []

export const app = new Hono()
  .post('/bookings', sValidator('json', BookingSchema), (c) => {
    const booking = c.req.valid('json')
    bookings.push(booking)
    return c.json(serializeBooking(booking), 201)
  })
  .get('/bookings', (c) => {
    // A query is all text, so it is coerced.
    const search = safeCoerceSearch(new URL(c.req.url).searchParams)
    if (!search.success) return c.json({ error: search.issues }, 400)
    const { from, limit } = search.data
    const found = bookings.filter(({ startsAt }) => from === undefined || startsAt >= from)
    return c.json(found.slice(0, limit).map(serializeBooking), 200)
  })
  .get('/booking.schema.json', (c) => c.json(BookingSchema['~standard'].jsonSchema.input()))
