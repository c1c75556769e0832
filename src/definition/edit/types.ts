/** A file's decoded text, and how messages refer to it. */
export interface YamlText {
  name: string
  text: string
}

/** Keys and list positions. The first key may be spelt loosely, as the reader allows; the rest are exact. */
export type YamlPath = (string | number)[]

/** Whether the values in a new list item go below their keys, or beside them in brackets. */
export type Style = 'block' | 'flow'
