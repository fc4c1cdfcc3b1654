// What the other packages of effect-io share with core, so that each mechanism lives once. It is no part of the API,
// and changes without notice: that is why those packages ask for exactly their own version of core.
export { openDecoder, openEmbeddedDecoder } from "./internal/adapter/decoder.js"
export { openEncoder } from "./internal/adapter/encoder.js"
export type { Engine } from "./internal/adapter/engine.js"
export { ByteBuffer } from "./internal/bytes/byteBuffer.js"
export { checkLimit, checkSize, type InvalidIfAny } from "./internal/bytes/check.js"
export { withLock } from "./internal/driver/driver.js"
export { forwardSeeks } from "./internal/adapter/forward.js"
export { gather, joined, MAX_PER_CALL, scatter } from "./internal/bytes/slices.js"
export { allocateStorage } from "./internal/bytes/storage.js"
export { errorOn } from "./internal/driver/handle.js"
export { type Origin, withContext } from "./internal/driver/origin.js"
export { DEFAULT_CLOSE_TIMEOUT, lastFlush, StallWatch } from "./internal/inflight/closing.js"
export { withTypes } from "./internal/service/fs/directories.js"
export {
  isAbsolute as isAbsolutePath,
  isNamedPipe,
  join as joinPath,
  split as splitPath,
} from "./internal/service/fs/paths.js"
export { type Background, type Closing, finishClosing } from "./internal/effect/background.js"
export { acquireLeased, type Lease, type Own, owning } from "./internal/effect/childScope.js"
export {
  forgetCalls,
  resetYieldBudget,
  type SimulatedLoop,
  SimulatedLoopId,
  sleepOnEventLoop,
  yieldToEventLoop,
} from "./internal/effect/fairness.js"
export {
  type AnyFiber,
  callback,
  captureRuntime,
  currentFiber,
  currentService,
  interruptNow,
  isSynchronous,
  operationCount,
  startFiber,
} from "./internal/effect/fiber.js"
export { LinkedList } from "./internal/effect/linkedList.js"
export {
  catchAll,
  catchAllCause,
  type CloseableScope,
  hasDefect,
  inScope,
  isV4,
  layerScoped,
  makeTag,
  member,
  type Tag,
  yieldNow,
} from "./internal/effect/compat.js"
export { syscall } from "./internal/effect/syscall.js"
export { WaitQueue } from "./internal/effect/waitQueue.js"
export { type Launched, spawnFrom } from "./internal/service/process/launch.js"
export { acceptFrom } from "./internal/service/socket/accept.js"
export { checkFamily } from "./internal/service/socket/family.js"
export { durationFault } from "./internal/service/socket/options.js"
export { bytesOfChunk } from "./internal/adapter/foreign.js"
export { type Exposed, type Gateway, openGateway } from "./internal/adapter/gateway.js"
export { openOutlet, type Outlet, type Settle } from "./internal/adapter/outlet.js"
export { ChunkEncoder, toBytes } from "./internal/bytes/utf8.js"
export { lendDescriptor, type Loan } from "./internal/service/fs/file.js"
