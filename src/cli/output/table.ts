import { stripVTControlCharacters } from 'node:util'

/** Aligns rows in columns. Cells may be coloured. The columns in `right` are aligned to the right. */
export function table(rows: string[][], right: number[] = []): string[] {
  const widthOf = (cell = '') => [...stripVTControlCharacters(cell)].length
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0),
  )
  const pad = (cell: string, column: number) => {
    const space = ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)))
    return right.includes(column) ? space + cell : cell + space
  }
  return rows.map((row) => row.map(pad).join('  ').trimEnd())
}
