import { chunk, unique } from '../support/collections.ts'

/** Asks for distinct keys in batches, never for none. */
export async function inBatches<K, T>(
  keys: K[],
  size: number,
  ask: (batch: K[]) => Promise<T[]>,
): Promise<T[]> {
  const replies = await Promise.all(chunk(unique(keys), size).map((batch) => ask(batch)))
  return replies.flat()
}
