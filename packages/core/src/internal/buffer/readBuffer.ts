import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { type Closed, type InvalidData, LimitExceeded } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { ByteBuffer } from "../bytes/byteBuffer.js"
import { Capacity, MAX_STAGED } from "../bytes/capacity.js"
import { allocating, closed, twoCopies } from "../bytes/check.js"
import { isPinned, pin } from "../bytes/pool.js"
import { currentSettings, type Limits } from "../bytes/settings.js"
import { joined, type Slices } from "../bytes/slices.js"
import { LF } from "../bytes/utf8.js"
import { type Attempt, type Moved, needsRunning, type ReadDriver, report } from "../driver/driver.js"
import { driverOfOtherCopy, ownReadDriver } from "../driver/handle.js"
import type { Reader } from "../driver/interfaces.js"
import { locate, type Origin } from "../driver/origin.js"
import { failedWith, type RetryError, retryInterrupted } from "../driver/retry.js"
import type { Lease } from "../effect/childScope.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { eager, Later } from "../effect/fastPath.js"
import { Lock, Signal } from "../effect/sync.js"
import { bracket } from "../effect/syscall.js"
import { InFlightCall, type WaitPolicy } from "../inflight/inFlightCall.js"
import { readDriverOf } from "../inflight/userDrivers.js"

/** What a read buffer adds to the errors of its source. */
export type ReadBufferError = InvalidData | LimitExceeded | Closed

const LOOK_AGAIN = Exit.succeed(1)

/** Room in front of a block that is read ahead, for the item that the block before cuts off: far less to copy. */
const MAX_HEADROOM = 32 * 1024

/**
 * The state of a `BufReader`. Bytes come in only through its call in flight, and leave only when an answer is whole.
 * Bytes before `start` are the ones that came just before it in the source.
 */
export class ReadBuffer<E> extends ByteBuffer implements ReadDriver<E | ReadBufferError> {
  readonly call: InFlightCall<E | ReadBufferError>
  readonly origin: Origin | undefined
  readonly capacity: Capacity
  readonly limits: Limits
  readonly prompt: boolean | undefined
  /** @internal */
  readonly exclusive: ReadDriver<E | ReadBufferError>["exclusive"]
  isClosed = false
  lease: Lease | undefined = undefined
  /** How far the item being read has been searched, so that a search after a refill goes on from there. */
  scanned = 0
  /** How many of those bytes, at their end, are the start of a delimiter. */
  matched = 0
  /** How many more bytes that item is known to need. */
  missing = 0
  /** The offset in the input that `end` stands for. It counts from the first read, or from the start after a seek. */
  endOffset = 0
  /** Set by a line that ended in the last byte so far, a CR: an LF that comes next is the rest of that line end. */
  skipsLineFeed = false
  /** What a long read has taken out while it holds the lock. It is not consumed until that read succeeds. */
  setAside: Array<Uint8Array> | undefined = undefined
  /** What `readLine` and the codecs keep from one read to the next. */
  lineCache: { forget(): void } | undefined = undefined
  codecInput: { bytes: Uint8Array } | undefined = undefined
  private readonly source: ReadDriver<E | InvalidData>
  /** What callers wait for without the lock. */
  private arrival: Signal | undefined = undefined
  /** Whether the source reads by itself, as a file does in the thread pool, and had more to give when last asked. */
  private overlaps = false
  /** Where the next block of a file is read, while the program works on this one. */
  private ahead: ByteBuffer | undefined = undefined

  /** Takes its defaults from the running fiber. */
  constructor(
    reader: Reader<E>,
    capacity?: number,
    buffered?: Uint8Array,
    readonly lock: Lock = new Lock(),
  ) {
    super(currentSettings().pool)
    const settings = currentSettings()
    this.source = readDriverOf(reader)
    this.prompt = this.source.prompt
    this.origin = this.source.origin
    this.call = new InFlightCall(this.origin)
    this.capacity = new Capacity(capacity, settings)
    this.limits = settings.limits
    this.exclusive = { lock, read: (into, moved) => this.readLocked(into, moved) }
    if (buffered !== undefined && buffered.length > 0) {
      this.relocate(buffered.length, false)
      this.append([buffered], buffered.length)
      this.endOffset = buffered.length
    }
  }

  /** The offset in the input of the next byte. */
  get offset(): number {
    return this.endOffset - this.length
  }

  /** Whether a caller may take from the buffer without queueing. */
  get isFree(): boolean {
    return !this.lock.isHeld && !this.isClosed
  }

  /** Runs `effect` under the lock, unless the buffer has closed by then. */
  withLock<A, E2>(
    operation: string,
    effect: () => Effect.Effect<A, E2>,
    lock = this.lock,
  ): Effect.Effect<A, E2 | Closed> {
    return lock.with(
      Effect.suspend((): Effect.Effect<A, E2 | Closed> => (this.isClosed ? closed(operation, this.origin) : effect())),
    )
  }

  read(into: Slices, moved: Moved): Attempt<E | ReadBufferError> {
    if (this.isFree && this.length > 0) return report(moved, this.takeInto(into))
    return this.lock.with(this.readLocked(into, moved))
  }

  /** Tries one read straight into the caller's memory, if nothing is under way. Gives the count if that needs no wait. */
  readAtOnce(into: Slices, moved: Moved): number | undefined {
    const result = this.isFree && this.length === 0 && this.call.isAvailable ? this.readAround(into, moved) : undefined
    return typeof result === "number" ? result : undefined
  }

  /** One read, for the holder of the lock. A caller that may give up, by `wait`, never lends its memory to a call. */
  readLocked<E2 = never>(
    into: Slices,
    moved: Moved,
    wait?: WaitPolicy<E2>,
  ): Effect.Effect<number, E | E2 | ReadBufferError> {
    return eager<number, E | E2 | ReadBufferError>(() => {
      if (this.isClosed) return new Later(closed("read", this.origin))
      if (this.length > 0) return report(moved, this.takeInto(into))
      const wanted = IoSlice.totalLength(into)
      let wentAround = false
      const attempt = (): Attempt<E | ReadBufferError> => {
        if (wanted < this.capacity.current || this.skipsLineFeed) return this.attemptRefill(0)
        // A chain reports the 0 of its first reader, and may then need running.
        const direct = this.readAround(into, (count) => ((wentAround = count > 0), moved(count)))
        // A call that may outlive this one must not be given the caller's memory.
        const isStaged = needsRunning(direct) && (!this.prompt || wait !== undefined)
        return isStaged ? this.attemptRefill(Math.min(wanted, MAX_STAGED)) : direct
      }
      return new Later(
        Effect.flatMap(this.call.runToCompletion("read", attempt, wait), (count) =>
          wentAround || count === 0 ? Effect.succeed(count) : this.readLocked(into, moved, wait),
        ),
      )
    })
  }

  /** Reads once from the source, under the lock. 0 is end of input; any other count says only to look again. */
  refill<E2 = never>(wait?: WaitPolicy<E2>): Effect.Effect<number, E | E2 | ReadBufferError> {
    return this.call.runToCompletion("read", () => this.attemptRefill(0), wait)
  }

  /**
   * Refills an empty buffer without the lock, which would cost more than a read that needs no wait. Gives the count, or
   * what to wait for, or `undefined` if it takes a `refill`. The buffer must be free.
   */
  refillAtOnce(): number | Signal | undefined {
    if (this.length > 0 || this.overlaps || !this.call.isAvailable) return undefined
    // If one read is not enough, the item starts afresh under the lock. Only a socket's saving is worth that.
    if (this.scanned > 0 && this.source.blockedOn === undefined) return undefined
    const attempt = this.attemptRefill(0)
    const result = this.call.isIdle ? attempt : this.call.takeCount()
    if (result === undefined || needsRunning(result)) return undefined
    if (typeof result === "number") chargeYieldBudget(result)
    else this.arrival = result
    return result
  }

  /**
   * Starts the next read of a long file, under the lock, so that the system reads while the program works. To all other
   * code it is a call that an interrupted caller has left.
   */
  readAhead(): void {
    const size = this.capacity.current
    if (!this.overlaps || !this.capacity.isFullyGrown || !this.call.isAvailable || this.length >= size * 2) return
    const ahead = (this.ahead ??= new ByteBuffer(this.pool))
    const headroom = Math.min(Math.ceil(size / 2), MAX_HEADROOM)
    ahead.clear()
    if (ahead.bytes.length < headroom + size) ahead.relocate(headroom + size, true)
    ahead.start = ahead.end = headroom
    const room = [ahead.view(size)]
    const read = this.source.read(room, (count) => void (ahead.end += count))
    this.call.start(typeof read === "number" ? LOOK_AGAIN : read, room, (outcome) => {
      const count = ahead.length
      this.takeBlock(ahead, size)
      this.noteRead(count, size)
      // An end of input would be old news by now.
      return Exit.isSuccess(outcome) ? LOOK_AGAIN : outcome
    })
  }

  /** Waits for a call that an earlier caller left, under the lock. */
  settle(): Effect.Effect<unknown, E | ReadBufferError | RetryError> {
    return retryInterrupted(this.call.settle("read"))
  }

  /** Ends the call in flight, so that the buffer holds every byte that was taken from the source. Callers are refused. */
  stopReading(): Effect.Effect<void, E | ReadBufferError> {
    return Effect.flatMap(this.prompt ? this.call.untilEnded() : this.call.stop(true), () => {
      const outcome = this.call.poll() as Exit.Exit<number, E> | undefined
      if (outcome === undefined || Exit.isSuccess(outcome)) return Effect.void
      // These only say that nothing came, which is no news now.
      return failedWith(outcome.cause, "Interrupted", "WouldBlock", "TimedOut") ? Effect.void : Effect.asVoid(outcome)
    })
  }

  /** Fails a caller that waits for a peer, stops reading, and then runs `detach` under the lock. */
  giveBack<A, E2>(detach: Effect.Effect<A, E2>, lock = this.lock): Effect.Effect<A, E | E2 | ReadBufferError> {
    return bracket(
      () => this.prompt || this.call.refuseCallers(),
      () => this.withLock("intoParts", () => Effect.flatMap(this.stopReading(), () => detach), lock),
      () => this.prompt || this.call.admitCallers(),
    )
  }

  /** Ends the buffer's use, and gives what it held. No call may be running. */
  detach(): Uint8Array {
    const content = this.take(this.length)
    this.isClosed = true
    this.release()
    this.arrival?.notify()
    this.lease?.end()
    return content
  }

  /** As `detach`, even while a caller holds the lock. That caller fails with `Closed`, and `close` must follow. */
  seize(): Uint8Array {
    this.isClosed = true
    return joined([...(this.setAside ?? []), this.view()])
  }

  /** Puts what was set aside back in front. A call may be running. */
  restoreSetAside(): void {
    const pieces = this.setAside
    this.setAside = undefined
    if (!pieces?.length || this.isClosed) return
    const content = joined([...pieces, this.view()])
    this.release()
    this.bytes = content
    this.end = content.length
  }

  /** Forgets the content, and what came before it. No call may be running. */
  discard(): void {
    this.clear()
    this.lineCache?.forget()
  }

  /** Starts afresh at `position` in the source. */
  movedTo(position: number): number {
    this.discard()
    this.codecInput = undefined
    this.skipsLineFeed = false
    return (this.endOffset = position)
  }

  /** Gives back the room that an item larger than the capacity needed. */
  shrink(): void {
    const capacity = this.capacity.current
    if (this.bytes.length <= capacity * 4 || this.length > capacity || this.call.isRunning) return
    // The answer may be a view of that room.
    pin([this.bytes])
    this.relocate(capacity, true)
  }

  override relocate(size: number, pooled: boolean): void {
    super.relocate(size, pooled)
    this.lineCache?.forget()
  }

  override release(): void {
    super.release()
    if (this.isClosed) this.ahead?.release()
    this.lineCache?.forget()
    // Or it would keep the old storage alive.
    if (this.codecInput !== undefined) this.codecInput.bytes = this.bytes
  }

  close(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.isClosed = true
      this.arrival?.notify()
      // A copy that holds the lock may have lent the content to its writer.
      if (this.lock.isHeld && this.bytes.length > 0) pin([this.bytes])
      return Effect.map(this.call.close(), () => this.release())
    })
  }

  private readAround(into: Slices, moved: Moved): Attempt<E | InvalidData> {
    this.discard()
    return this.source.read(into, (count) => {
      this.endOffset += count
      moved(count)
    })
  }

  private attemptRefill(minRoom: number): Attempt<E | ReadBufferError> {
    const result = this.source.blockedOn?.() ?? this.readIntoRoom(minRoom)
    // An idle connection keeps no buffer.
    if (result instanceof Signal && this.length === 0 && this.call.isIdle) this.release()
    return result
  }

  private readIntoRoom(minRoom: number): Attempt<E | ReadBufferError> {
    const tooLarge = allocating("read", () => this.makeRoom(minRoom))
    if (tooLarge instanceof LimitExceeded) return Effect.fail(locate(tooLarge, this.origin))

    const storage = this.bytes
    const room = [storage.subarray(this.end, this.end + Math.max(this.capacity.current, this.missing, minRoom))]
    const result = this.source.read(room, (count) => {
      // `restoreSetAside` may have replaced the storage since the call began.
      if (this.bytes === storage) this.end += count
      else if (!this.isClosed) this.appendBlock(room[0]!.subarray(0, count), 0)
      this.noteRead(count, room[0]!.length)
    })
    this.overlaps = this.prompt === true && needsRunning(result)
    return this.call.start(result, room)
  }

  private noteRead(count: number, wanted: number): void {
    this.endOffset += count
    if (this.skipsLineFeed && count > 0) {
      this.skipsLineFeed = false
      if (this.bytes[this.start] === LF) this.start++
    }
    if (count === wanted) return this.capacity.grow()
    this.capacity.shrinkFor(count)
    this.overlaps = false
  }

  /** Adds a block that was read ahead, of the `size` bytes that were asked for, to the back. */
  private takeBlock(ahead: ByteBuffer, size: number): void {
    const headroom = ahead.start
    if (this.length <= headroom && this.end >= headroom && !isPinned(ahead.bytes)) {
      // All of the headroom is filled, since `seekRelative` may go back into it.
      ahead.bytes.set(this.bytes.subarray(this.end - headroom, this.end))
      ahead.start -= this.length
      this.swap(ahead)
      this.lineCache?.forget()
    } else {
      this.appendBlock(ahead.view(), size)
    }
  }

  private appendBlock(block: Uint8Array, size: number): void {
    this.relocate(Math.max(this.bytes.length, this.length + block.length, size * 2), this.length <= size && size > 0)
    this.append([block], block.length)
  }

  /** Doubles for an item that outgrows the storage, so its time is linear, and memory follows the bytes that came. */
  private makeRoom(minRoom: number): void {
    const { length, bytes } = this
    const capacity = this.capacity.current
    if (length === 0 && minRoom > capacity) return this.relocate(Math.max(minRoom, bytes.length), false)
    if (length > 0 && bytes.length - this.end >= capacity / 4 && !isPinned(bytes)) return
    if (length * 2 <= capacity) return this.relocate(capacity, true)
    const size = length + Math.max(length, capacity)
    this.relocate(size <= bytes.length && bytes.length <= size * 2 ? bytes.length : size, false)
  }
}

/** The buffer of a reader, if it has one. */
export const readBufferOf = <E>(reader: Reader<E>): ReadBuffer<E> | undefined => {
  const driver = ownReadDriver(reader)
  if (driver instanceof ReadBuffer) return driver as ReadBuffer<E>
  // To read it as a plain reader would lose the bytes of a read that fails.
  if (driver === undefined && "capacity" in (driverOfOtherCopy(reader, "read") ?? {})) throw twoCopies("BufReader")
  return undefined
}

/** The buffer of a handle whose type says that it has one. */
export const bufferOf = <E>(reader: Reader<E>): ReadBuffer<E> => {
  const buffer = readBufferOf(reader)
  if (buffer === undefined) throw new TypeError("This call needs a buffered reader: make one with BufReader.make")
  return buffer
}
