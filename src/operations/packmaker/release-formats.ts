/** packmaker's name for each, and its file ending. */
export const RELEASE_FORMATS = { zip: 'zip', tgz: 'tar.gz', tbz2: 'tar.bz2', txz: 'tar.xz' } as const

export type ReleaseFormat = keyof typeof RELEASE_FORMATS
