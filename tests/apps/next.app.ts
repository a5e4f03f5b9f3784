// Next.js under Turbopack, in the layout of create-next-app: no src folder, and no settings.
import { expect, test } from 'vitest'
import { PATIENTLY, start } from '../npm/support.ts'
import { type Project, tsconfig } from '../support/index.ts'
import { appEnvironment, createApp, freePort, fromManual, linkInto, pageAt, run } from './support.ts'

const PACKAGES = ['next', '@next', '@swc', 'react', 'react-dom', 'scheduler', 'styled-jsx', 'client-only', 'postcss', 'nanoid']
const NEXT = ['node', 'node_modules/next/dist/bin/next'] as const
const user = (type: string): string => `export interface User { name: ${type} }\n`
const route = (name: string): string => `import { validate${name} } from '@/validators'
export const dynamic = 'force-static'
export const GET = () => new Response(\`verdict \${validate${name}({ name: 'Ada' })}\`)
`

function createNextApp(): Project {
  const options = { allowJs: true, types: undefined, jsx: 'react-jsx', paths: { '@/*': ['./*'] } }
  const project = createApp({
    ...fromManual('next/next.config.ts'),
    'package.json': '{ "name": "app", "private": true }',
    'tsconfig.json': tsconfig(options, ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts']),
    'lib/user.ts': user('string'),
    'app/user/route.ts': route('User'),
  })
  for (const name of PACKAGES) linkInto(project, name)
  return project
}

test('`next build` generates first, and fails on a diagnostic', async () => {
  const project = createNextApp()
  expect(await run(project, ...NEXT, 'build')).toContain('Turbopack')
  expect(project.read('.next/server/app/user.body')).toBe('verdict true')
  project.exits(0, ['--check', '--deny-warnings'])
  project.write('lib/user.ts', user('Nowhere'))
  await expect(run(project, ...NEXT, 'build')).rejects.toThrow('lib/user.ts:1:31')
})

test('`next dev` follows a type and a new route, and outlives an error', async () => {
  const [project, port] = [createNextApp(), await freePort()]
  const command = ['dev', '--hostname', '127.0.0.1', '--port', String(port)]
  const server = start(project.root, [...NEXT, ...command], appEnvironment(), 'SIGTERM')
  await expect.poll(() => pageAt(port, '/user'), PATIENTLY).toBe('verdict true')
  project.write('lib/user.ts', user('Nowhere'))
  await expect.poll(server.output, PATIENTLY).toContain('lib/user.ts:1:31')
  project.write('lib/user.ts', user('number'))
  await expect.poll(() => pageAt(port, '/user'), PATIENTLY).toBe('verdict false')
  project.write('app/pet/route.ts', `interface Pet { name: string }\n${route('Pet')}`)
  await expect.poll(() => pageAt(port, '/pet'), PATIENTLY).toBe('verdict true')
  expect(server.output().match(/error\[type-not-found\]/g)).toHaveLength(1)
})
