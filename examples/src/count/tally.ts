// How often each value occurs.

/** Values as text, with their counts. It is plain data, so it can pass between threads and processes. */
export type Tally = ReadonlyArray<readonly [value: string, times: number]>

/** No JSON value is written like this. */
const MISSING = "(missing)"

const add = <Key>(counts: Map<Key, number>, key: Key, times: number) => counts.set(key, (counts.get(key) ?? 0) + times)

const fieldOf = (record: unknown, field: string): unknown =>
  typeof record === "object" && record !== null && !Array.isArray(record) && Object.hasOwn(record, field)
    ? (record as Record<string, unknown>)[field]
    : undefined

/** `String`, because JSON would write a number past the range of a double as `null`. */
const textOf = (scalar: unknown): string =>
  scalar === undefined ? MISSING : typeof scalar === "string" ? JSON.stringify(scalar) : String(scalar)

/** Counts the values of `field` in the records that it is given. */
export const makeCounter = (field: string) => {
  // A scalar is its own key, so it is turned into text once, and not for each line.
  const scalars = new Map<unknown, number>()
  const composites = new Map<string, number>()
  return {
    count: (records: Iterable<unknown>): void => {
      for (const record of records) {
        const value = fieldOf(record, field)
        if (typeof value === "object" && value !== null) add(composites, JSON.stringify(value), 1)
        else add(scalars, value, 1)
      }
    },
    tally: (): Tally => [...Array.from(scalars, ([value, times]) => [textOf(value), times] as const), ...composites],
  }
}

/** Adds `part` to `total`. */
export const addTo = (total: Map<string, number>, part: Tally): void => {
  for (const [value, times] of part) add(total, value, times)
}

/** The most frequent first. Ties go by code unit, which no locale changes. */
export const ranked = (tally: Tally): Tally => tally.toSorted(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))
