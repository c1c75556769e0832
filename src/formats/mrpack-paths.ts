export const MRPACK_INDEX = 'modrinth.index.json'

/** In the order of application, and of the archive: the Modrinth App lets the later entry win. */
export const MRPACK_LAYERS = [
  ['both', 'overrides/'],
  ['client', 'client-overrides/'],
  ['server', 'server-overrides/'],
] as const
