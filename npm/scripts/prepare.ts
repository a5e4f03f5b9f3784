// Builds the native files into npm/native, which is all that an install from git keeps of the build.
import { packagedFiles, SOURCE_BUILD } from '../src/native.ts'
import { buildNatives, copyNatives } from './natives.ts'

copyNatives(buildNatives(process.env['BAGSAKAN_PROFILE'] || 'release'), packagedFiles(SOURCE_BUILD))
