/**
 * What a package needs to put a new platform behind the services. Programs do not need it: a reader or writer made
 * with `Reader.make` or `Writer.make` works everywhere.
 *
 * A handle that is built on a driver keeps every contract without a fiber for each call. Import this module by its
 * path, `@effect-io/core/Backend`.
 *
 * @module
 */
export { type Own, owning } from "./internal/childScope.js"
export { Call } from "./internal/call.js"
export { closingFlush } from "./internal/closing.js"
export { checkLimit, checkSize, seekTarget } from "./internal/check.js"
export {
  type Attempt,
  complete,
  inTurn,
  type Moved,
  type ReadDriver,
  report,
  type Slices,
  type WriteDriver,
} from "./internal/driver.js"
export { noteTurn } from "./internal/fairness.js"
export { forwardSeeks } from "./internal/forward.js"
export { openDecoder } from "./internal/decoder.js"
export { openEncoder } from "./internal/encoder.js"
export type { Engine } from "./internal/engine.js"
export { bytesOfChunk } from "./internal/foreign.js"
export { type Exposed, type Gateway, openGateway } from "./internal/gateway.js"
export { openOutlet, type Outlet, type Settle } from "./internal/outlet.js"
export { retold } from "./internal/fs/access.js"
export { type FileDriver, openFile } from "./internal/fs/file.js"
export { isAbsolute as isAbsolutePath, join as joinPath, split as splitPath } from "./internal/fs/paths.js"
export { readDriverOf, readerOn, writeDriverOf, writerOn } from "./internal/handle.js"
export { Lock } from "./internal/lock.js"
export {
  callback,
  catchAll,
  type DurationInput,
  inScope,
  layerScoped,
  makeTag,
  startFiber,
  type Tag,
} from "./internal/portable.js"
export { Signal } from "./internal/signal.js"
export { gather, joined, scatter } from "./internal/slices.js"
export { durationFault } from "./internal/socketOptions.js"
export { toBytes } from "./internal/utf8.js"
export { WaitingLine } from "./internal/waitingLine.js"
