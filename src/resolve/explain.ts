import { gameRank, loaderRank } from '../sources/ranking.ts'
import { type Project, type Release, UNTAGGED, type Wish } from '../sources/types.ts'
import { unique } from '../support/collections.ts'
import { type PackwrightError, unresolvedError } from '../support/errors.ts'
import { listSome, nearest } from '../support/words.ts'
import { compareNewest, fits } from './choose.ts'
import { candidateFiles } from './files.ts'
import { ownVersionOf } from './own-version.ts'
import { describeRanges, isInRanges } from './ranges.ts'
import type { Need } from './types.ts'

/** `create`, or `flywheel (needed by addon → create)`. */
export function describeNeed({ slug, chain }: Need): string {
  return chain.length > 0 ? `${slug} (needed by ${chain.join(' → ')})` : slug
}

export function noSuchProject(need: Need): PackwrightError {
  const sites = need.sources.map((source) => source.name).join(' or ')
  const hint = need.asked
    ? `Check the slug with \`packwright search ${need.slug}\`, name another site as source:slug, or give the project's id.`
    : waiverHint(need)
  const what = need.asked ? need.kinds[0] : 'project'
  return unresolvedError(
    'NO_SUCH_PROJECT',
    `There is no ${what} ${describeNeed(need)} on ${sites}.`,
    hint,
    need.at,
  )
}

/** Says what does exist, and which key would allow it. */
export function noFittingRelease(
  need: Need,
  project: Project,
  releases: Release[],
  wish: Wish,
): PackwrightError {
  const [problem, fix] = diagnose(project, releases.toSorted(compareNewest), wish)
  const hint = need.completing
    ? `The site no longer has the locked file. Run \`packwright update ${need.slug}\`.`
    : need.asked
      ? fix
      : `${fix} Options for ${need.slug} go on an entry of its own. ${waiverHint(need)}`
  return unresolvedError('NO_FITTING_RELEASE', `${describeNeed(need)} ${problem}`, hint, need.at)
}

function waiverHint({ slug, chain }: Need): string {
  return `To do without it, add \`ignoreddependencies: [${slug}]\` to ${chain.at(-1)}.`
}

function diagnose(project: Project, releases: Release[], wish: Wish): [problem: string, fix: string] {
  const fitting = releases.find((release) => fits(release, wish))
  if (fitting && candidateFiles(fitting, wish).length === 0) return noFile(fitting, wish)
  if (wish.pin !== undefined) {
    const guess = nearest(
      wish.pin,
      releases.flatMap(({ version, files }) => [version, ...files.map((f) => f.filename)]),
    )
    const suitable = releases.filter(
      (release) => gameRank(release, wish) >= 0 && loaderRank(release, wish) >= 0,
    )
    const known =
      suitable.length > 0
        ? ` For this pack it has ${listSome(
            suitable.map((r) => r.version),
            5,
          )}.`
        : ''
    const fix = guess
      ? `Did you mean "${guess}"?`
      : '`release:` takes a file name, display name, version number or id.'
    return [`has no release "${wish.pin}".${known}`, fix]
  }
  const game = wish.gameVersions.length > 0 ? `Minecraft ${wish.gameVersions.join(' or ')}` : 'this pack'
  const forGame = releases.filter((release) => gameRank(release, wish) >= 0)
  if (forGame.length === 0) {
    const others = unique([
      ...(project.gameVersions ?? []).toReversed(),
      ...releases.flatMap((r) => r.gameVersions ?? []),
    ])
    if (others.length === 0) return ['has no releases.', 'Remove it, or use url: or path:.']
    const guess = nearest(wish.gameVersions[0] ?? '', others) ?? others[0]
    return [
      `has no release for ${game}, only for ${listSome(others)}.`,
      `If one of those works, add \`alsoaccept: { minecraft: ["${guess}"] }\`.`,
    ]
  }
  const forLoader = forGame.filter((release) => loaderRank(release, wish) >= 0)
  if (forLoader.length === 0) {
    const wanted = wish.loaders.flat().filter((tag) => tag !== UNTAGGED)
    const found = unique(forGame.flatMap((release) => release.loaders))
    const fix =
      project.kind && project.kind !== wish.kind
        ? `It is a ${project.kind}: list it with those.`
        : `If that works in this pack, add \`loader: ${found[0]}\` to the entry, or \`alsoaccept: { loaders: [${found[0]}] }\`.`
    return [`has no ${wanted.join(' or ')} release for ${game}, only ${listSome(found)}.`, fix]
  }
  const ofType = forLoader.filter((release) => wish.types.includes(release.type))
  const [newest] = forLoader
  if (ofType.length === 0 && newest) {
    const types = unique(forLoader.map((release) => release.type)).join(' and ')
    return [
      `has no ${wish.types.join(' or ')} version for ${game}, only ${types}, such as ${newest.version}.`,
      `Write \`release: latest-${newest.type}\` on the entry, or add ${newest.type} to \`releasetypes\`.`,
    ]
  }
  if (!ofType.some((release) => isInRanges(release, wish.ranges))) {
    return [
      `has no version that is ${describeRanges(wish.ranges)}, only ${listSome(ofType.map((release) => release.version))}.`,
      'Pin a release of a dependant that asks for another version.',
    ]
  }
  const versions = unique(ofType.map((release) => ownVersionOf(release) ?? `"${release.version}"`))
  return [
    `has no version from ${wish.minversion ?? 'the first'} to ${wish.maxversion ?? 'the last'} for ${game}, only ${listSome(versions)}.`,
    'Change `minversion` or `maxversion`.',
  ]
}

function noFile({ version, files }: Release, { asset, extension }: Wish): [problem: string, fix: string] {
  const what = asset === undefined ? `${extension ?? 'usable'} file` : `file named "${asset}"`
  if (files.length === 0)
    return [`has no ${what} in ${version}.`, 'Name its file with `asset:`, or use url: or path:.']
  const names = listSome(
    files.map(({ filename }) => filename),
    12,
  )
  return [`has no ${what}. ${version} has ${names}.`, 'Correct `asset:`, in which * matches anything.']
}
