import { networkError } from '../support/errors.ts'

export interface Page<T> {
  items: T[]
  more: boolean
}

const MOST_PAGES = 500

/** Reads pages, counted from 0, until the last or until `isEnough` says that the rest is not needed. */
export async function readPages<T>(
  read: (page: number) => Promise<Page<T>>,
  isEnough: (items: T[]) => boolean = () => false,
): Promise<T[]> {
  const all: T[] = []
  for (let page = 0; page < MOST_PAGES; page++) {
    const { items, more } = await read(page)
    all.push(...items)
    if (!more || items.length === 0 || isEnough(all)) return all
  }
  throw networkError(
    'BAD_REPLY',
    `The list of releases has more than ${MOST_PAGES} pages.`,
    'Pin one with `release:`.',
  )
}
