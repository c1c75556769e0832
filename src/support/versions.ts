/** Compares the leading dotted numbers of two versions. A missing part counts as 0. */
export function compareDotted(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)]
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const difference = (left[i] ?? 0) - (right[i] ?? 0)
    if (difference !== 0) return difference
  }
  return 0
}

function partsOf(version: string): number[] {
  return (version.match(/\d+(\.\d+)*/)?.[0] ?? '').split('.').map(Number)
}

/** Whether a game version is a release before `other`. A weekly snapshot (`24w14a`) is before none. */
export function isGameBefore(version: string, other: string): boolean {
  return /^\d+\.\d/.test(version) && compareDotted(version, other) < 0
}
