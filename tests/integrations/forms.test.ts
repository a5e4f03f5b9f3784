// Form libraries take the coercing schema, and a real browser fills in their forms.
import http from 'node:http'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { CHROMIUM, openPage } from '../support/browser.ts'
import { addressOf } from '../support/server.ts'
import { application, recipes } from './support.ts'

const PAGE = `
  import { useForm } from '@tanstack/react-form'
  import { createRoot } from 'react-dom/client'
  import { signUp } from './action'
  import { SignupForm } from './signup-form'
  import { TripCoerceSchema } from './validators'

  export interface Trip {
    /** @minLength 2 @rename to_place */ place: string
    stops: { /** @minLength 1 */ name: string }[]
    leaves: Date
    /** @default 1 */ seats: number
  }
  const show = (value: unknown): void => void (document.title = JSON.stringify(value))
  const defaultValues: Trip = { place: '', stops: [{ name: '' }], leaves: new Date(0), seats: 1 }

  function TripForm() {
    const form = useForm({ defaultValues, validators: { onSubmit: TripCoerceSchema }, onSubmit: ({ value }) => show(value) })
    return (
      <form onSubmit={(event) => { event.preventDefault(); void form.handleSubmit() }}>
        {(['place', 'stops[0].name'] as const).map((name) => (
          <form.Field key={name} name={name}>
            {({ state, handleChange }) => (
              <label>
                <input name={name} value={state.value} onChange={(event) => handleChange(event.target.value)} />
                <output>{state.meta.errors[0]?.message}</output>
              </label>
            )}
          </form.Field>
        ))}
        <button>Go</button>
      </form>
    )
  }

  createRoot(document.body.appendChild(document.createElement('main'))).render(
    <>
      <div id="hook"><SignupForm onSubmit={show} /></div>
      <div id="tanstack"><TripForm /></div>
      <form id="plain" action={(form) => show(signUp(form, 'ja'))}>
        <input name="email" /> <input name="age" /> <input name="pets[0].name" /> <button>Send</button>
      </form>
    </>,
  )`

const PACKAGES = ['react', 'react-dom', '@types/react', '@types/react-dom', 'react-hook-form', '@hookform/resolvers', '@tanstack/react-form']

test.skipIf(CHROMIUM === undefined && !process.env.CI)("each field shows its message, and a form that is right is submitted", async () => {
  const project = application({ ...recipes('src/signup.ts', 'src/signup-form.tsx', 'src/action.ts'), 'src/page.tsx': PAGE }, PACKAGES)
  const [script] = buildSync({ entryPoints: [project.path('src/page.tsx')], bundle: true, write: false, minify: true }).outputFiles
  const server = http.createServer(({ url }, response) => {
    response.setHeader('content-type', `text/${url === '/page.js' ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(url === '/page.js' ? script.text : '<body><script src="/page.js"></script>')
  })
  const page = await openPage(await addressOf(server.listen(0, '127.0.0.1')))
  const PATIENTLY = { timeout: 60_000 }
  async function submit(form: string, fields: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(fields)) await page.fill(`${form} [name="${name}"]`, text)
    await page.click(`${form} button`)
  }
  const messages = (form: string) => expect.poll(() => page.locator(`${form} output`).allTextContents(), PATIENTLY)
  const submitted = () => expect.poll(async () => JSON.parse((await page.title()) || 'null'), PATIENTLY)

  await submit('#hook', { email: 'ana', age: '17' })
  await messages('#hook').toEqual(['Enter an email address', 'Must be at least 18', 'Name the pet'])
  await submit('#hook', { email: 'ana@example.com', age: '30', 'pets.0.name': 'Bantay' })
  const signup = { email: 'ana@example.com', age: 30, pets: [{ name: 'Bantay' }] }
  await submitted().toEqual(signup)
  await messages('#hook').toEqual(['', '', ''])

  await submit('#tanstack', { place: 'x' })
  await messages('#tanstack').toEqual([2, 1].map((least) => `Too short: the minimum length is ${least}`))
  await submit('#tanstack', { place: 'Cebu', 'stops[0].name': 'Bohol' })
  await submitted().toMatchObject({ place: 'Cebu', stops: [{ name: 'Bohol' }] })

  await submit('#plain', { email: signup.email, age: '17' })
  await submitted().toEqual({ errors: { age: ['18 以上である必要があります'], 'pets[0].name': ['Name the pet'] } })
  await submit('#plain', { email: signup.email, age: '30', 'pets[0].name': 'Bantay' })
  await submitted().toEqual({ saved: signup })
})
