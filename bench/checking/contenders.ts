// How each tool does each job, in the fastest form that it offers.
import path from 'node:path'
import { generate, type Generator } from '../generator.ts'
import { labelOf, schemaGenerator, tsAutoGuard, TYPIA_CALLS, typia12, typia12Label, typia14, typia14Label } from '../peers.ts'
import { BINARY, createProject, type Files } from '../workspace.ts'
import { generateOnce } from './cache.ts'
import { arkTypeScope } from './schemas/arktype.ts'
import { declarations, valibotDialect, zodDialect } from './schemas/builders.ts'
import { jsonSchema } from './schemas/json-schema.ts'
import { type Definitions, readSchema, ROOT } from './schemas/model.ts'
import type { Job, Workload } from './workloads/workload.ts'

export interface Contender {
  id: string
  label: () => string
  /**
   * For each job that it can do, an expression in `value`. That gives a boolean for a verdict, the copy or nothing for
   * `drop`, and the list of issues or nothing for `explain`. It may assign to `result`.
   */
  calls: Partial<Record<Job, string>>
  /** Generates what the calls need, and returns the code that brings it into scope. */
  prepare: (workload: Workload) => string
}

const TYPES = 'src/types.ts'

function importOf(names: string, { root, output }: Generator): string {
  return `import { ${names} } from ${JSON.stringify(path.join(root, output))}`
}

/** `kind` is the kind of function to call, if not the job's own. */
export function bagsakan(label: string, binary = BINARY, kind?: string): Contender {
  const kinds = { allow: 'validate', refuse: 'validate', drop: 'safeParse', explain: 'check', stringify: 'stringify' }
  return {
    id: label,
    label: () => label,
    calls: {
      allow: 'run(value)',
      refuse: 'run(value)',
      drop: '(result = run(value)).success ? result.data : undefined',
      explain: '(result = run(value)).success ? undefined : result.issues',
      stringify: 'run(value)',
    },
    prepare({ job, types }) {
      const name = `${kind ?? kinds[job]}Subject`
      const settings = `include = ["${name}"]\nunknownKeys = "${job === 'refuse' ? 'reject' : 'allow'}"\n`
      const root = createProject({ [TYPES]: types(), 'bagsakan.toml': settings })
      const generator: Generator = { name: label, root, command: [binary], output: 'src/validators.ts' }
      generate(generator)
      return importOf(`${name} as run`, generator)
    },
  }
}

/** A validator file as it stands, to try a change to generated code before teaching it to the generator. */
export function editedOutput(file: string): Contender {
  const prepare = (): string =>
    `import * as all from ${JSON.stringify(file)}\nconst run = all.validateSubject ?? all.safeParseSubject ?? all.checkSubject`
  return { ...bagsakan(path.basename(file)), prepare }
}

function typia(id: string, label: () => string, setUp: (files: Files) => Generator, clone: string): Contender {
  const factories = { allow: 'createIs', refuse: 'createEquals', drop: clone, explain: 'createValidate', stringify: 'json.createStringify' }
  return {
    id,
    label,
    calls: {
      allow: 'run(value)',
      refuse: 'run(value)',
      drop: 'run(value)',
      explain: '(result = run(value)).success ? undefined : result.errors',
      stringify: 'run(value)',
    },
    prepare({ job, types }) {
      const calls = `import typia from 'typia'\nimport type { Subject } from '../src/types'\nexport const run = typia.${factories[job]}<Subject>()\n`
      const files = { [TYPES]: types(), [TYPIA_CALLS]: calls }
      const generator = setUp(files)
      generateOnce(generator, files)
      return importOf('run', generator)
    },
  }
}

const autoGuard: Contender = {
  id: 'ts-auto-guard',
  label: () => labelOf('ts-auto-guard', 'ts-auto-guard'),
  calls: { allow: 'isSubject(value)' },
  prepare({ types }) {
    const files = { [TYPES]: types() }
    const generator = tsAutoGuard(files, TYPES, 'src/types.guard.ts')
    generateOnce(generator, files)
    return importOf('isSubject', generator)
  },
}

export function modelOf({ types }: Workload): Definitions {
  const files = { [TYPES]: types() }
  return readSchema(generateOnce(schemaGenerator(files, TYPES, 'Subject'), files))
}

const ajv: Contender = {
  id: 'ajv',
  label: () => labelOf('Ajv', 'ajv'),
  // It can drop keys only from the input itself, which is another job.
  calls: { allow: 'run(value)', refuse: 'run(value)', explain: 'run(value) ? undefined : run.errors' },
  prepare(workload) {
    const schema = jsonSchema(modelOf(workload), { isExact: workload.job === 'refuse', hasDiscriminator: true })
    const explains = workload.job === 'explain'
    // Not being strict, it takes NaN for a number, as TypeScript does, and saves a test.
    const options = { strict: false, discriminator: true, validateSchema: false, allErrors: explains, messages: explains }
    const instance = `new Ajv(${JSON.stringify(options)})`
    if (!schema.includes('"format":"')) return `import Ajv from 'ajv'\nconst run = ${instance}.compile(${schema})`
    return `import Ajv from 'ajv'\nimport addFormats from 'ajv-formats'\nconst run = addFormats(${instance}).compile(${schema})`
  },
}

const typeBox: Contender = {
  id: 'typebox',
  label: () => labelOf('TypeBox', 'typebox'),
  calls: {
    allow: 'validator.Check(value)',
    refuse: 'validator.Check(value)',
    explain: 'validator.Check(value) ? undefined : validator.Errors(value)[1]',
  },
  prepare(workload) {
    const schema = jsonSchema(modelOf(workload), { isExact: workload.job === 'refuse', hasDiscriminator: false })
    return `import { Compile } from 'typebox/schema'\nconst validator = Compile(${schema})`
  },
}

const arkType: Contender = {
  id: 'arktype',
  label: () => labelOf('ArkType', 'arktype'),
  calls: {
    allow: 'schema.allows(value)',
    refuse: 'schema.allows(value)',
    drop: '(result = schema(value)) instanceof ArkErrors ? undefined : result',
    explain: '(result = schema(value)) instanceof ArkErrors ? result.issues : undefined',
  },
  prepare(workload) {
    const undeclared = workload.job === 'refuse' ? 'reject' : workload.job === 'drop' ? 'delete' : 'ignore'
    // It must run before ArkType loads. Taking NaN for a number, as TypeScript does, saves a test.
    const config = `import { configure } from 'arktype/config'\nconfigure({ numberAllowsNaN: true, numberAllowsInfinity: true })`
    return `import ${JSON.stringify(path.join(createProject({ 'config.js': config }), 'config.js'))}
      import { ArkErrors, scope } from 'arktype'
      const schema = scope(${arkTypeScope(modelOf(workload), undeclared)}).export('${ROOT}').${ROOT}`
  },
}

const zod: Contender = {
  id: 'zod',
  label: () => labelOf('Zod', 'zod'),
  calls: {
    allow: 'z.validate(schema, value)',
    refuse: 'z.validate(schema, value)',
    drop: 'schema.safeParse(value).data',
    explain: 'schema.safeParse(value).error?.issues',
  },
  // `compile` passes over a recursive schema. The first import then still compiles the parts of it that are not.
  prepare: (workload) => `import 'zod/compile'
    import * as z from 'zod'
    ${declarations(modelOf(workload), zodDialect(workload.job === 'refuse'))}
    const schema = z.compile(${ROOT})`,
}

const valibot: Contender = {
  id: 'valibot',
  label: () => labelOf('Valibot', 'valibot'),
  calls: {
    allow: `v.is(${ROOT}, value)`,
    refuse: `v.is(${ROOT}, value)`,
    drop: `(result = v.safeParse(${ROOT}, value)).success ? result.output : undefined`,
    explain: `v.safeParse(${ROOT}, value).issues`,
  },
  prepare: (workload) =>
    `import * as v from 'valibot'\n${declarations(modelOf(workload), valibotDialect(workload.job === 'refuse'))}`,
}

export const TYPIAS = [
  typia('typia12', typia12Label, typia12, 'misc.createIsClone'),
  typia('typia14', typia14Label, typia14, 'plain.createIsClone'),
]

export const PEERS = [...TYPIAS, autoGuard, ajv, typeBox, arkType, zod, valibot]
