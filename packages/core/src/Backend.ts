/**
 * What a package needs to implement the services on a new platform. Programs do not need it: a reader or writer made
 * with `Reader.make` or `Writer.make` works everywhere.
 *
 * A driver is the low-level, non-blocking side of a handle. A handle that is built on one keeps every contract without
 * a fiber for each call.
 *
 * @module
 */
export {
  type Attempt,
  complete,
  type Moved,
  type ReadDriver,
  report,
  type WriteDriver,
} from "./internal/driver/driver.js"
export { type Slices } from "./internal/bytes/slices.js"
export { readDriverOf, writeDriverOf } from "./internal/inflight/userDrivers.js"
export { readerOn, writerOn } from "./internal/driver/handle.js"
export { type FileDriver, openFile } from "./internal/service/fs/file.js"
export { closingFlush } from "./internal/inflight/closing.js"
export { Lock } from "./internal/effect/sync.js"
export type { DurationInput } from "./internal/effect/compat.js"
export { Signal } from "./internal/effect/sync.js"
