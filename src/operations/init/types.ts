import type { Options } from '../../context/options.ts'
import type { ImportFormat } from '../../importers/types.ts'
import type { Problem } from '../../support/errors.ts'
import type { CiService } from './pipelines.ts'

/** What a person can say about a new pack. With `from`, each replaces what the imported pack says. */
export interface PackAnswers {
  /** Default: the folder's name. */
  packName?: string
  author?: string
  /** Default: 1.0.0. */
  packVersion?: string
  /** Default: the newest release. */
  mcVersion?: string
  /** A loader's name, or `none`. Default: fabric. */
  modloader?: string
  /** Default: recommended. */
  loaderVersion?: string
  /** Other game versions whose files are accepted. */
  gameVersions?: string[]
  datapackFolder?: string
}

/** What there is to choose from. Lists are newest first, and undefined when the services cannot be asked. */
export interface PackChoices {
  packName: string
  gameVersions(): Promise<{ id: string; type: string }[] | undefined>
  loaders: { name: string; title: string }[]
  loaderVersions(loader: string, minecraft: string): Promise<string[] | undefined>
}

export interface InitOptions extends Options, PackAnswers {
  /** The new project's folder, which is created. Default: `workdir`. */
  dir?: string
  /** The path or address of a pack to import. */
  from?: string
  /** Adds a release pipeline. In an existing project, and without `from`, nothing else is written. */
  ci?: CiService
  /** Overwrite files that exist. */
  force?: boolean
  /** Lets a person complete the answers for a new pack, once it is sure that the folder is free. */
  onQuestions?: (given: PackAnswers, choices: PackChoices) => Promise<PackAnswers>
}

export interface InitResult {
  /** The project's folder, relative to `workdir`. */
  dir: string
  /** Written, or in a dry run to be written. Relative to `dir`. */
  files: string[]
  /** Absent when only a pipeline was added. */
  pack?: { title: string; minecraft: string; loader?: { name: string; version: string } }
  imported?: Imported
  /** The pipeline's file. */
  pipeline?: string
  warnings: Problem[]
}

export interface Imported {
  format: ImportFormat
  entries: { slug: string; kind: string; source: string; version: string; disabled: boolean }[]
  /** How many files are in the overrides folders. */
  overrides: number
  /** Worlds, logs, credentials and the like. Folders end in `/`. */
  leftOut: string[]
}
