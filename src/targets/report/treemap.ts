export interface Box {
  x: number
  y: number
  width: number
  height: number
}

/**
 * Cuts a box into one piece for each weight, as near to squares as a greedy choice gets them (Bruls,
 * Huizing and van Wijk, "Squarified Treemaps"). Weights must be above zero, and do best from large to small.
 */
export function squarify(weights: number[], box: Box): Box[] {
  if (weights.length === 0) return []
  const total = sum(weights)
  const [short, long] = [Math.min(box.width, box.height), Math.max(box.width, box.height)]
  const worstRatio = (row: number[]) => {
    const thickness = (long * sum(row)) / total
    const ratios = row.map((weight) => (short * weight) / sum(row) / thickness)
    return Math.max(...ratios, ...ratios.map((ratio) => 1 / ratio))
  }
  let length = 1
  while (
    length < weights.length &&
    worstRatio(weights.slice(0, length + 1)) <= worstRatio(weights.slice(0, length))
  )
    length++

  const [row, rest] = [weights.slice(0, length), weights.slice(length)]
  const isWide = box.width >= box.height
  const [strip, remainder] = cut(box, [sum(row), sum(rest)], isWide) as [Box, Box]
  return [...cut(strip, row, !isWide), ...squarify(rest, remainder)]
}

/** Slices side by side, or else one above the other. */
function cut(box: Box, weights: number[], sideBySide: boolean): Box[] {
  const total = sum(weights)
  return weights.map((weight, index) => {
    const [start, share] = [sum(weights.slice(0, index)) / total, weight / total]
    return sideBySide
      ? { ...box, x: box.x + start * box.width, width: share * box.width }
      : { ...box, y: box.y + start * box.height, height: share * box.height }
  })
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}
