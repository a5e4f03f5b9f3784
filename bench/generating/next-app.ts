// An app as create-next-app lays it out, with Drizzle and Zod. It asks for one tiny type, so its packages are all the work.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { generate, type Generator } from '../generator.ts'
import { labelOf } from '../peers.ts'
import { decimal, printTable, ratio } from '../report.ts'
import { BINARY, createProject, type Files, REPOSITORY, writeProject } from '../workspace.ts'

const PACKAGES = path.join(REPOSITORY, 'bench/next-app/node_modules')

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2017',
    lib: ['dom', 'dom.iterable', 'esnext'],
    allowJs: true,
    skipLibCheck: true,
    strict: true,
    noEmit: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    resolveJsonModule: true,
    jsx: 'react-jsx',
    paths: { '@/*': ['./*'] },
  },
  include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts'],
  exclude: ['node_modules'],
}

const NEXT_APP: Files = {
  'tsconfig.json': JSON.stringify(TSCONFIG),
  'next-env.d.ts': '/// <reference types="next" />\n/// <reference types="next/image-types/global" />\n',
  'next.config.ts': "import type { NextConfig } from 'next'\nexport default {} satisfies NextConfig\n",
  'app/layout.tsx': `import type { Metadata } from 'next'
import type { ReactNode } from 'react'
export const metadata: Metadata = { title: 'Notes' }
export default ({ children }: { children: ReactNode }) => <html><body>{children}</body></html>
`,
  'app/page.tsx': `import Image from 'next/image'
import Link from 'next/link'
export default () => <Link href="/notes"><Image src="/logo.svg" alt="" fill /></Link>
`,
  'app/api/notes/route.ts': `import { type NextRequest, NextResponse } from 'next/server'
import { db, notes } from '@/lib/db'
import type { Note } from '@/lib/note'
import { validateNote } from '@/validators'
export async function POST(request: NextRequest) {
  const note: unknown = await request.json()
  if (!validateNote(note)) return NextResponse.json({}, { status: 400 })
  return NextResponse.json(await db.insert(notes).values(note satisfies Note))
}
`,
  'lib/db.ts': `import { drizzle } from 'drizzle-orm/node-postgres'
import { pgTable, text } from 'drizzle-orm/pg-core'
import { z } from 'zod'
export const notes = pgTable('notes', { title: text().notNull() })
export const db = drizzle(z.url().parse(process.env.DATABASE_URL))
`,
  'lib/note.ts': 'export interface Note { title: string }\n',
}

export function writeNextApp(root: string): void {
  writeProject(root, NEXT_APP)
  fs.symlinkSync(PACKAGES, path.join(root, 'node_modules'), 'junction')
}

/** The peer is the compiler, when all it does is find the same files. */
export function benchNextApp(turns: number): void {
  const root = createProject({})
  writeNextApp(root)
  const ours: Generator = { name: 'bagsakan', root, command: [BINARY], output: 'validators.ts' }
  const listFiles = [path.join(PACKAGES, 'typescript/bin/tsc'), '--listFilesOnly']
  let [own, compiler, files] = [Infinity, Infinity, 0]
  for (let turn = 0; turn < turns; turn++) {
    for (let run = 0; run < 4; run++) own = Math.min(own, generate(ours).milliseconds)
    const start = performance.now()
    files = execFileSync(process.execPath, listFiles, { cwd: root, encoding: 'utf8' }).trim().split('\n').length
    compiler = Math.min(compiler, performance.now() - start)
  }
  printTable(`One type in a Next.js app, whose program has ${decimal(files)} files`, [
    ['', 'wall time', "times bagsakan's time"],
    [ours.name, `${decimal(own, 1)} ms`],
    [`${labelOf('tsc', 'typescript', PACKAGES)} --listFilesOnly`, `${decimal(compiler, 1)} ms`, ratio(compiler, own)],
  ])
}
