import { posix } from 'node:path'

/** A word of a file name that belongs to its version or its build. */
const NOT_THE_NAME = /^((v|r|mc)?\d.*|fabric|forge|neoforge|quilt|paper|bukkit|mc)$/

/** Lower-case words of any script, joined by dashes. Latin letters lose their accents. */
export function toSlug(text: string, fallback = 'unnamed'): string {
  const words = text
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+|['’]/giu, '')
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu)
  return words?.join('-') ?? fallback
}

/** `sodium` for `mods/sodium-fabric-0.6.13+mc1.21.1.jar`. */
export function slugOfFile(path: string): string {
  const name = posix.basename(path).replace(/\.\w+(\.disabled)?$|\[[^\]]*\]|§./g, '')
  const [first, ...rest] = toSlug(name).split('-')
  const end = rest.findIndex((word) => NOT_THE_NAME.test(word))
  return [first, ...(end < 0 ? rest : rest.slice(0, end))].join('-')
}
