const POLYNOMIAL = 0xedb88320
/** Polynomials are bit-reversed, so the top bit is the constant term. */
const ONE = 0x80000000
const X_TO_THE_8 = ONE >>> 8

/** The CRC-32 of two byte strings joined, from their own CRCs and the second one's length. */
export function combineCrc(first: number, second: number, secondLength: number): number {
  let shifted = first
  let power = X_TO_THE_8
  for (let rest = secondLength; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) shifted = multiply(shifted, power)
    power = multiply(power, power)
  }
  return (shifted ^ second) >>> 0
}

function multiply(a: number, b: number): number {
  let product = 0
  let term = b
  for (let bit = ONE; bit !== 0; bit >>>= 1) {
    if (a & bit) product ^= term
    term = term & 1 ? (term >>> 1) ^ POLYNOMIAL : term >>> 1
  }
  return product
}
