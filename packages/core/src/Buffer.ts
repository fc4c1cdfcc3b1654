/**
 * The service behind every buffer: default capacities, the limits of reads, and a pool of spare buffers. It has a
 * default, so no program must provide it.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import { checkCapacity, checkLimit, checkSize, unlessInvalid } from "./internal/bytes/check.js"
import { Pool, type Stats } from "./internal/bytes/pool.js"
import {
  type Buffer,
  BufferTag,
  currentSettings,
  DEFAULT_POOL_SIZE,
  defaultSettings,
  depthLimitOf,
  type Limits,
  memoryLimitOf,
  type Settings,
} from "./internal/bytes/settings.js"
import { layerScoped } from "./internal/effect/compat.js"
import type { InvalidInput } from "./IoError.js"

export type { Stats } from "./internal/bytes/pool.js"
export type { Buffer, Limits } from "./internal/bytes/settings.js"

/** Options of `layer`. All sizes are in bytes. */
export interface Options {
  /** The capacity of a buffer that is given none. If set without `maxCapacity`, it is fixed. 8 KiB by default. */
  readonly capacity?: number | undefined
  /** The capacity that such a buffer may grow to. 1 MiB by default. */
  readonly maxCapacity?: number | undefined
  /** The capacity of a `Pipe` that is given none. 64 KiB by default. */
  readonly pipeCapacity?: number | undefined
  /** The default limits of reads. `Infinity` lifts one. */
  readonly limits?: Partial<Limits> | undefined
  /** The most that the pool keeps in spare buffers. 16 MiB by default; 0 turns the pool off. */
  readonly poolSize?: number | undefined
}

const check = (options: Options): InvalidInput | undefined =>
  checkCapacity("Buffer.layer", options.capacity) ??
  checkCapacity("Buffer.layer", options.maxCapacity, "maxCapacity") ??
  checkSize("Buffer.layer", "maxCapacity", options.maxCapacity, options.capacity) ??
  checkCapacity("Buffer.layer", options.pipeCapacity, "pipeCapacity") ??
  checkSize("Buffer.layer", "poolSize", options.poolSize) ??
  checkLimit("Buffer.layer", options.limits?.line, "limits.line") ??
  checkLimit("Buffer.layer", options.limits?.frame, "limits.frame") ??
  checkLimit("Buffer.layer", options.limits?.toEnd, "limits.toEnd") ??
  checkLimit("Buffer.layer", options.limits?.depth, "limits.depth") ??
  checkLimit("Buffer.layer", options.limits?.memory, "limits.memory")

const settingsFrom = (options: Options): Settings => {
  const maxCapacity = options.maxCapacity ?? options.capacity ?? defaultSettings.maxCapacity
  return {
    capacity: options.capacity ?? Math.min(defaultSettings.capacity, maxCapacity),
    maxCapacity,
    pipeCapacity: options.pipeCapacity ?? defaultSettings.pipeCapacity,
    limits: {
      line: options.limits?.line ?? defaultSettings.limits.line,
      frame: options.limits?.frame ?? defaultSettings.limits.frame,
      toEnd: options.limits?.toEnd ?? defaultSettings.limits.toEnd,
      depth: options.limits?.depth,
      memory: options.limits?.memory,
    },
    pool: new Pool(options.poolSize ?? DEFAULT_POOL_SIZE),
  }
}

/**
 * Provides other settings, and a pool of its own. A buffer keeps the settings under which it was made.
 *
 * Fails with `InvalidInput` for a size that is not an integer in range.
 */
export const layer = (options: Options = {}): Layer.Layer<Buffer, InvalidInput> =>
  layerScoped<Buffer, InvalidInput, never>(
    BufferTag,
    unlessInvalid(check(options), () => Effect.sync(() => settingsFrom(options))),
  )

/** The settings that are in force. */
export const settings: Effect.Effect<Buffer> = Effect.sync(() => {
  const { limits, ...rest } = currentSettings()
  return { ...rest, limits: { ...limits, depth: depthLimitOf(limits), memory: memoryLimitOf(limits) } }
})

/** How much the pool has been reused, and how many of its buffers are in use. */
export const stats: Effect.Effect<Stats> = Effect.sync(() => currentSettings().pool.stats)
