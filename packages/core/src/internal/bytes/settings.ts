import { makeTag, type Tag } from "../effect/compat.js"
import { currentService } from "../effect/fiber.js"
import { heapLimit } from "./heap.js"
import { Pool } from "./pool.js"

/** The most that a read may accumulate before it fails with `LimitExceeded`. All but `depth` are in bytes. */
export interface Limits {
  /** For a line, or a piece up to a delimiter, not counting its terminator. 64 MiB by default. */
  readonly line: number
  /**
   * For each frame, delimited piece, line and array in a codec. It does not bound a whole value, which may have several
   * such parts. 64 MiB by default.
   */
  readonly frame: number
  /** For a read to the end of input, and for one value of a recursive codec. 1 GiB by default. */
  readonly toEnd: number
  /** How many levels deep a recursive codec, or a JSON line, may nest. 1,024 by default. */
  readonly depth?: number | undefined
  /**
   * How much heap one decoded value, or one batch of them, may take, by an estimate. By default a quarter of the
   * engine's limit.
   */
  readonly memory?: number | undefined
}

/** The service behind every buffer. */
export interface Buffer {
  /** The capacity that a buffer starts with, if it is given none. */
  readonly capacity: number
  /** The capacity that such a buffer may grow to. */
  readonly maxCapacity: number
  /** The capacity of a `Pipe` that is given none. */
  readonly pipeCapacity: number
  /** The default limits of reads. */
  readonly limits: Limits
}

export interface Settings extends Buffer {
  readonly pool: Pool
}

export const BufferTag: Tag<Buffer> = makeTag<Buffer>("@effect-io/core/Buffer")

const KIB = 1024
const MIB = 1024 * KIB

export const DEFAULT_POOL_SIZE: number = 16 * MIB

export const depthLimitOf = (limits: Limits): number => limits.depth ?? 1024

export const memoryLimitOf = (limits: Limits): number => limits.memory ?? Math.floor(heapLimit() / 4)

export const defaultSettings: Settings = {
  capacity: 8 * KIB,
  maxCapacity: MIB,
  pipeCapacity: 64 * KIB,
  limits: { line: 64 * MIB, frame: 64 * MIB, toEnd: 1024 * MIB },
  pool: new Pool(DEFAULT_POOL_SIZE),
}

/** The `Buffer` service of the running fiber. Only `Buffer.layer` can provide one, so it always has a pool. */
export const currentSettings = (): Settings => (currentService(BufferTag) as Settings | undefined) ?? defaultSettings
