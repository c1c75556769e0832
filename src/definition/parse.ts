import { dirname, resolve } from 'node:path'
import * as z from 'zod'
import { type Problem, throwProblems } from '../support/errors.ts'
import { type Layer, type Merging, mergeLayers } from './merge.ts'
import { readTree } from './read.ts'
import { definitionSchema, extensionsSchema } from './schema.ts'
import type { Tree } from './tree.ts'
import type { Definition, Expandable, Vocabulary } from './types.ts'

export interface DefinitionFile {
  /** Absolute. */
  path: string
  tree: Tree
}

/** Validates and merges definition files. All errors of a pass are thrown together. */
export function readDefinition(
  files: DefinitionFile[],
  vocabulary: Vocabulary,
  warn: (warning: Problem) => void,
): Definition {
  const schema = definitionSchema(vocabulary)
  const merging: Merging = { vocabulary, problems: [], warnings: [] }
  const layers = files.map(({ path, tree }): Layer => {
    const { data, problems, warnings, placeOf } = readTree(tree, schema)
    merging.problems.push(...problems)
    merging.warnings.push(...warnings)
    return { written: data ?? {}, folder: dirname(path), placeOf }
  })
  const definition = mergeLayers(layers, layers[0]?.folder ?? '', merging)
  for (const warning of merging.warnings) warn(warning)
  throwProblems('usage', merging.problems)
  return definition
}

/** The absolute paths under `extensions:`. They are needed first, as extensions add to the vocabulary. */
export function readExtensionPaths(files: DefinitionFile[]): Expandable[] {
  return files.flatMap(({ path, tree }) => {
    const { data, placeOf } = readTree(tree, z.object({ extensions: extensionsSchema.optional() }))
    return (data?.extensions ?? []).map((module, index) => ({
      text: resolve(dirname(path), module),
      at: placeOf(['extensions', index]),
    }))
  })
}
