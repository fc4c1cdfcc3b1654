// Words for bytes that are not what they should be.

const SHOWN = 24

const ESCAPES: Record<number, string> = { 9: "\\t", 10: "\\n", 13: "\\r", 34: '\\"', 92: "\\\\" }

const showByte = (byte: number): string =>
  ESCAPES[byte] ??
  (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`)

/** The start of `bytes` in quotes, with all but printable ASCII escaped. */
export const showBytes = (bytes: Uint8Array): string =>
  `"${Array.from(bytes.subarray(0, SHOWN), showByte).join("")}"${bytes.length > SHOWN ? "…" : ""}`

/** The first index at which the two differ, or at which only one goes on. `undefined` if they are equal. */
export const firstDifference = (actual: Uint8Array, expected: Uint8Array): number | undefined => {
  const shared = Math.min(actual.length, expected.length)
  for (let index = 0; index < shared; index++) if (actual[index] !== expected[index]) return index
  return actual.length === expected.length ? undefined : shared
}

/** Says where `actual` departs from `expected`, both of which start at `offset`. `undefined` if it does not. */
export const describeDifference = (actual: Uint8Array, expected: Uint8Array, offset = 0): string | undefined => {
  const index = firstDifference(actual, expected)
  if (index === undefined) return undefined
  const rest = (bytes: Uint8Array): string => (index < bytes.length ? showBytes(bytes.subarray(index)) : "the end")
  return `at byte ${offset + index}, expected ${rest(expected)} but got ${rest(actual)}`
}
