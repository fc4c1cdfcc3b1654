// What a contender is given, and the few facts that all contenders of a job must agree on.

export interface Task {
  /** The file to read. */
  readonly input: string
  /** The file to write. */
  readonly output: string
  /** How many strings, records, slices or round trips. */
  readonly count: number
  /** The loopback port of the other side. */
  readonly port: number
  /** Tells the other side where the contender listens. */
  readonly announce: (port: number) => void
}

/** Does a job, and gives a summary of what it saw. A job that writes is judged by its file too. */
export type Contender = (task: Task) => Promise<string | void> | string | void

export const LOOPBACK = "127.0.0.1"

/** Counts items, and adds up their lengths or weights. */
export class Tally {
  private items = 0
  private weight = 0

  readonly add = (item: { readonly length: number }): void => this.addWeight(item.length)

  addWeight(weight: number): void {
    this.items++
    this.weight += weight
  }

  toString(): string {
    return `${this.items} items, ${this.weight} long`
  }
}

/** Small files lie in 15 folders of 15 folders each. */
export const smallFile = (root: string, index: number): string =>
  `${root}/part-${index % 15}/group-${Math.floor(index / 15) % 15}/file-${index}.txt`

/** One walk is over before either side has warmed up. */
export const WALKS = 20

export const SMALL_TEXT: string = "a line of a small file, short\n".repeat(30)

// Made ahead, so that the time is the writer's and not the formatting's.
const STRINGS = Array.from({ length: 1024 }, (_, index) => `row ${index * 7919} is ok\n`)
export const stringAt = (index: number): string => STRINGS[index & 1023]!

const RECORDS_PER_BATCH = 256
const HEADERS = Array.from({ length: RECORDS_PER_BATCH }, (_, index) => Buffer.alloc(64, index))
const BODIES = Array.from({ length: RECORDS_PER_BATCH }, (_, index) => Buffer.alloc(4096, ~index))

/** The slices of `count` records, a header and a body each, in batches. */
export function* batches(count: number): Generator<Array<Uint8Array>> {
  for (let done = 0; done < count; done += RECORDS_PER_BATCH) {
    const slices: Array<Uint8Array> = []
    for (let index = 0; index < Math.min(RECORDS_PER_BATCH, count - done); index++) {
      slices.push(HEADERS[index]!, BODIES[index]!)
    }
    yield slices
  }
}

export const tinySlices = (count: number): Array<Uint8Array> =>
  Array.from({ length: count }, (_, index) => HEADERS[index % RECORDS_PER_BATCH]!)

/** A large buffer for the system to read into, kept off the slow alignment as the library's own are. */
export const readBuffer = (size: number): Buffer => Buffer.allocUnsafe(size + 48).subarray(48)

export const MESSAGE: Uint8Array = Buffer.alloc(64, "m")
