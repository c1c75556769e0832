export {
  generateManifestId,
  type ManifestIdParts,
  type ManifestIdValidation,
  normalizeManifestVersion,
  validateManifestId,
} from './bundle/ids.ts'
export type { BundleFile, BundleManifest } from './bundle/manifest.ts'
export type { Changes, EntryChange, FileChange } from './changes/types.ts'
export type { Finding, Unchecked } from './check/types.ts'
export type { MissingFile, Options } from './context/options.ts'
export type { EntryOptions } from './definition/entry-schema.ts'
export type { ReleaseType } from './definition/fields.ts'
export type { Kind } from './definition/kinds.ts'
export type { Definition } from './definition/types.ts'
export type { InstallResult } from './install/types.ts'
export type { LockChange } from './lock/difference.ts'
export type { Lock, LockEntry, Resolution } from './lock/types.ts'
export { add } from './operations/authoring/add/add.ts'
export type { AddOptions, AddResult } from './operations/authoring/add/types.ts'
export { type InfoOptions, type InfoResult, info } from './operations/authoring/info.ts'
export { type ListOptions, type ListResult, list } from './operations/authoring/list.ts'
export {
  checkMigration,
  type MigrationOptions,
  type MigrationResult,
} from './operations/authoring/migration.ts'
export { type PackInfoOptions, type PackInfoResult, packInfo } from './operations/authoring/pack-info.ts'
export { type RemoveOptions, type RemoveResult, remove } from './operations/authoring/remove.ts'
export { schema } from './operations/authoring/schema.ts'
export { type SearchOptions, type SearchResult, search } from './operations/authoring/search.ts'
export { type StatusOptions, type StatusResult, status } from './operations/authoring/status.ts'
export { disable, enable, type SwitchOptions, type SwitchResult } from './operations/authoring/switch.ts'
export {
  type OutdatedResult,
  outdated,
  type UpdateOptions,
  type UpdateResult,
  update,
} from './operations/authoring/update.ts'
export { type WhyOptions, type WhyResult, why } from './operations/authoring/why.ts'
export { build } from './operations/build/build.ts'
export type { BuildOptions, BuildReport } from './operations/build/types.ts'
export { type CacheAddOptions, type CacheAddResult, cacheAdd } from './operations/cache/add.ts'
export {
  type CachedObject,
  type CacheListResult,
  type CacheStatsResult,
  cacheList,
  cacheStats,
} from './operations/cache/list.ts'
export { type CachePushOptions, type CachePushResult, cachePush } from './operations/cache/push.ts'
export {
  type CacheClearResult,
  type CacheCollectOptions,
  type CacheCollectResult,
  type CacheRemoveOptions,
  type CacheRemoveResult,
  cacheClear,
  cacheCollect,
  cacheRemove,
} from './operations/cache/remove.ts'
export { type CacheVerifyOptions, type CacheVerifyResult, cacheVerify } from './operations/cache/verify.ts'
export { check } from './operations/check/check.ts'
export type { CheckOptions, CheckResult, FixResult } from './operations/check/types.ts'
export { type CleanOptions, type CleanResult, clean } from './operations/clean.ts'
export { type DiffOptions, type DiffResult, diff } from './operations/diff.ts'
export type { DoctorCheck } from './operations/doctor/checks.ts'
export { type DoctorOptions, type DoctorResult, doctor, requirements } from './operations/doctor/doctor.ts'
export { init } from './operations/init/init.ts'
export type { InitOptions, InitResult, PackAnswers, PackChoices } from './operations/init/types.ts'
export { type InstallOptions, install } from './operations/install.ts'
export { type LockOptions, type LockResult, lock } from './operations/lock.ts'
export { type ConvertOptions, type ConvertResult, convert } from './operations/packmaker/convert.ts'
export {
  findPackmakerUpdates,
  type PackmakerInfo,
  type PackmakerUpdate,
  packmakerAddons,
  packmakerInfo,
} from './operations/packmaker/describe.ts'
export {
  buildPackmakerLocal,
  buildPackmakerServer,
  launchPackmakerPack,
} from './operations/packmaker/install.ts'
export type { LocksOptions } from './operations/packmaker/locks.ts'
export type { PackmakerBuildOptions } from './operations/packmaker/pack.ts'
export {
  buildPackmakerRelease,
  type PackmakerRelease,
  type PackmakerReleaseOptions,
} from './operations/packmaker/release.ts'
export { publish } from './operations/publish/publish.ts'
export type { PublishOptions, PublishResult, Upload } from './operations/publish/types.ts'
export {
  type RemoteAddOptions,
  type RemoteEditResult,
  type RemoteRemoveOptions,
  remoteAdd,
  remoteRemove,
} from './operations/remotes/edit.ts'
export {
  type RemoteIndexOptions,
  type RemoteIndexResult,
  remoteIndex,
} from './operations/remotes/index-folder.ts'
export { type Remote, type RemoteListResult, remoteList } from './operations/remotes/list.ts'
export { type RunOptions, type RunResult, run } from './operations/run.ts'
export { type SyncResult, sync } from './operations/sync.ts'
export { filesFor, type Pack, type PackFile } from './pack/types.ts'
export type { Extension } from './project/extensions.ts'
export type { IndexedRelease } from './sources/remote/index-file.ts'
export type {
  Companion,
  CompanionQuery,
  Dependency,
  FileIds,
  Project,
  ProjectRef,
  Release,
  ReleaseFile,
  Source,
  SourceContext,
  Wish,
} from './sources/types.ts'
export {
  checkStoreIntegrity,
  computeHash,
  generateStoragePath,
  type IntegrityReport,
  verifyFileIntegrity,
} from './store/integrity.ts'
export { PackwrightError, type Problem } from './support/errors.ts'
export type { ProgressEvent } from './support/reporter.ts'
export type { Env, GameSide, Side } from './support/sides.ts'
export type { Artifact, Embedded, Layout, LayoutEntry, Target, TargetContext } from './targets/types.ts'
