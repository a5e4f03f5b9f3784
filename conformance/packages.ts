// The packages of the conformance run, and what to try from each.
import { AWKWARD_TS_ESSENTIALS, AWKWARD_TS_TOOLBELT, AWKWARD_TYPE_FEST, AWKWARD_UTILITY_TYPES } from './applied.ts'
import { JSON_SCHEMA_TO_TS, TS_ESSENTIALS, TS_TOOLBELT, TYPE_FEST, UTILITY_TYPES } from './applied.ts'

export interface Package {
  name: string
  /** The specifiers whose exports are tried, if not the package's name. */
  modules?: string[]
  /** Further types, in which `P` is the first module. */
  applied?: string[]
  /** Tries those alone, and drops the ones that do not compile. */
  isAwkward?: boolean
  /** A type whose members are each tried, as generated API types are not exported one by one. */
  table?: string
  /** Packages of `@types` whose globals it counts on. */
  globals?: string[]
  /** Tries one in so many of its exports, where the reference is too slow for all. */
  stride?: number
}

const GOOGLE_EVENTS = [
  'cloud/audit/v1/LogEntryData',
  'cloud/cloudbuild/v1/BuildEventData',
  'cloud/firestore/v1/DocumentEventData',
  'cloud/pubsub/v1/MessagePublishedData',
  'cloud/scheduler/v1/SchedulerJobData',
  'cloud/storage/v1/StorageObjectData',
  'firebase/analytics/v1/AnalyticsLogData',
  'firebase/auth/v1/AuthEventData',
  'firebase/database/v1/ReferenceEventData',
  'firebase/firebasealerts/v1/AlertData',
  'firebase/remoteconfig/v1/RemoteConfigEventData',
  'firebase/testlab/v1/TestMatrixEventData',
]

export const PACKAGES: Record<string, Package[]> = {
  'API clients': [
    { name: '@anthropic-ai/sdk' },
    { name: '@aws-sdk/client-dynamodb' },
    { name: '@googleapis/sheets' },
    { name: '@grammyjs/types' },
    { name: '@notionhq/client' },
    { name: '@slack/types' },
    { name: '@slack/web-api' },
    { name: 'discord-api-types', modules: ['discord-api-types/v10'] },
    { name: 'openai' },
    { name: 'stripe' },
  ],
  Events: [
    { name: '@google/events', modules: GOOGLE_EVENTS.map((file) => `@google/events/${file}`) },
    { name: '@octokit/webhooks-types' },
    { name: '@types/aws-lambda', modules: ['aws-lambda'] },
    { name: 'cloudevents' },
  ],
  Protocols: [
    { name: '@open-rpc/meta-schema' },
    { name: '@types/fhir', modules: ['fhir/r4'] },
    { name: '@vscode/debugprotocol' },
    { name: 'devtools-protocol' },
    { name: 'vscode-languageserver-types' },
    { name: 'webdriver-bidi-protocol' },
  ],
  'File formats': [
    { name: '@jupyterlab/nbformat' },
    { name: '@maplibre/maplibre-gl-style-spec', globals: ['geojson'] },
    { name: '@types/geojson', modules: ['geojson'] },
    { name: '@types/har-format', modules: ['har-format'] },
    { name: '@types/json-schema', modules: ['json-schema'] },
    { name: '@types/sarif', modules: ['sarif'] },
    { name: '@types/topojson-specification', modules: ['topojson-specification'] },
    { name: 'csstype' },
    { name: 'openapi-types' },
    { name: 'openapi3-ts' },
  ],
  'Syntax trees': [
    { name: '@babel/types' },
    { name: '@swc/types' },
    { name: '@types/css-tree', modules: ['css-tree'] },
    { name: '@types/estree', modules: ['estree'] },
    { name: '@types/hast', modules: ['hast'] },
    { name: '@types/mdast', modules: ['mdast'] },
    { name: '@typescript-eslint/types' },
    { name: 'graphql' },
  ],
  Configuration: [
    { name: '@jest/types' },
    { name: '@schemastore/package' },
    { name: 'kubernetes-types', modules: ['kubernetes-types/core/v1', 'kubernetes-types/apps/v1'] },
    { name: 'prettier' },
  ],
  'Type-level libraries': [
    { name: 'json-schema-to-ts', applied: JSON_SCHEMA_TO_TS },
    { name: 'ts-essentials', applied: TS_ESSENTIALS },
    { name: 'ts-toolbelt', applied: TS_TOOLBELT },
    { name: 'type-fest', applied: TYPE_FEST },
    { name: 'utility-types', applied: UTILITY_TYPES },
  ],
  'Generated types': [
    { name: '@octokit/graphql-schema' },
    { name: '@octokit/openapi-types', table: "P.components['schemas']" },
    { name: 'schema-dts', stride: 40 },
  ],
}

/** These say more about the evaluator than about real projects, so they are counted apart. */
export const AWKWARD: Package[] = [
  { name: 'ts-essentials', applied: AWKWARD_TS_ESSENTIALS, isAwkward: true },
  { name: 'ts-toolbelt', applied: AWKWARD_TS_TOOLBELT, isAwkward: true },
  { name: 'type-fest', applied: AWKWARD_TYPE_FEST, isAwkward: true },
  { name: 'utility-types', applied: AWKWARD_UTILITY_TYPES, isAwkward: true },
]
