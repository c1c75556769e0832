import type { Variables } from '../net/keys.ts'
import type { ProgressEvent } from '../support/reporter.ts'

/** A file that its site does not let tools download. */
export interface MissingFile {
  name: string
  filename: string
  /** Where a person can download it. */
  page?: string
}

/** What every operation accepts. Relative paths start at `workdir`. */
export interface Options {
  /** The project's folder. Default: the current one. */
  workdir?: string
  /** Definitions, merged in order. Default: `packmaker.yml`. */
  files?: string[]
  /** Variables and keys. Pass `process.env` to use the real ones; `.env` files fill the gaps. */
  env?: Variables
  /** A `packmaker.conf` to read instead of the usual ones. */
  config?: string
  cacheDir?: string
  /** `s3://bucket/prefix` or a read-only `https://` address, asked for a file before its origin. */
  remoteStore?: string
  /** Searched by hash for restricted files, before `~/Downloads`. */
  downloadsDir?: string
  /** `FROM=TO` rules that replace a URL prefix. */
  mirrors?: string[]
  offline?: boolean
  /** Refuse to change the lock. Default: when `CI` is set and a lock exists. */
  frozen?: boolean
  dryRun?: boolean
  /** Hash every file again instead of trusting its size and times. */
  verify?: boolean
  failOnWarning?: boolean
  /** Downloads per host and blocks being compressed, at once. */
  jobs?: number
  /** Seconds of silence after which a request is given up. */
  netTimeout?: number
  retries?: number
  signal?: AbortSignal
  onEvent?: (event: ProgressEvent) => void
  /** Lets a person fetch restricted files. Resolve to true to look for them again. */
  onMissingFiles?: (files: MissingFile[]) => Promise<boolean>
}
