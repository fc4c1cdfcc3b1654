import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { type Closed, type InvalidData, LimitExceeded } from "../../IoError.js"
import * as IoSlice from "../../IoSlice.js"
import { ByteBuffer } from "../bytes/byteBuffer.js"
import { Capacity, LARGEST_DETOUR } from "../bytes/capacity.js"
import { allocating, closed } from "../bytes/check.js"
import { currentSettings, type Limits } from "../bytes/settings.js"
import {
  type Attempt,
  begun,
  complete,
  type Moved,
  needsRunning,
  type ReadDriver,
  report,
  type Slices,
} from "../driver/driver.js"
import { ownReadDriver, readDriverOf } from "../driver/handle.js"
import type { Reader } from "../driver/interfaces.js"
import { type RetryError, retryInterrupted } from "../driver/retry.js"
import { eager, Later } from "../effect/eager.js"
import { chargeYieldBudget } from "../effect/fairness.js"
import { Lock } from "../effect/lock.js"
import { Signal } from "../effect/signal.js"
import type { Input } from "../format/codec/input.js"
import { CallSlot } from "../inflight/callSlot.js"
import { BlockAhead } from "./blockAhead.js"
import { LineCache } from "./lineCache.js"

/** What a read buffer adds to the errors of its source. */
export type ReadBufferError = InvalidData | LimitExceeded | Closed

const LOOK_AGAIN = Exit.succeed(1)

/**
 * The state of a `BufReader`. Bytes come in only through `refill`, whose call the buffer owns, and leave only when an
 * answer is whole. Bytes before `start` are the ones that came just before it in the source.
 */
export class ReadBuffer<E> extends ByteBuffer implements ReadDriver<E | ReadBufferError> {
  readonly lock: Lock = new Lock()
  readonly slot: CallSlot<E | ReadBufferError> = new CallSlot("read")
  readonly lines: LineCache = new LineCache()
  readonly capacity: Capacity
  readonly limits: Limits
  readonly prompt: boolean | undefined
  isClosed = false
  /** How far the item being read has been searched, so that a search after a refill goes on from there. */
  scanned = 0
  /** How many more bytes that item is known to need. */
  missing = 0
  /** The offset in the input that `end` stands for. It counts from the first read, or from the start after a seek. */
  endOffset = 0
  /** What codecs keep from one read to the next. */
  codecInput: Input | undefined = undefined
  private readonly source: ReadDriver<E | InvalidData>
  /** What callers wait for outside their turn. */
  private arrival: Signal | undefined = undefined
  /** Whether the source reads by itself, as a file does in the thread pool, and had more to give when last asked. */
  private overlaps = false
  private ahead: BlockAhead | undefined = undefined

  /** Takes its defaults from the running fiber. */
  constructor(reader: Reader<E>, capacity?: number, buffered?: Uint8Array) {
    const settings = currentSettings()
    super(settings.pool)
    this.source = readDriverOf(reader)
    this.prompt = this.source.prompt
    this.capacity = new Capacity(capacity, settings)
    this.limits = settings.limits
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

  /** Runs `effect` when it is this fiber's turn, unless the buffer has closed by then. */
  withLock<A, E2>(operation: string, effect: () => Effect.Effect<A, E2>): Effect.Effect<A, E2 | Closed> {
    return this.lock.with(
      Effect.suspend((): Effect.Effect<A, E2 | Closed> => (this.isClosed ? closed(operation) : effect())),
    )
  }

  /** As `withLock`, and after a read that an interrupted caller left running has ended. */
  onceSettled<A, E2>(
    operation: string,
    effect: () => Effect.Effect<A, E2>,
  ): Effect.Effect<A, E | E2 | ReadBufferError | RetryError> {
    return this.withLock(operation, () => Effect.flatMap(retryInterrupted(this.slot.settle()), effect))
  }

  /** Ends the buffer's use, and gives what it held. The slot must not be busy. */
  detach(): Uint8Array {
    const content = this.take(this.length)
    this.isClosed = true
    this.release()
    this.arrival?.notify()
    return content
  }

  read(into: Slices, moved: Moved): Attempt<E | ReadBufferError> {
    if (this.isFree && this.length > 0) return report(moved, this.takeInto(into))
    return this.lock.with(this.readLocked(into, moved))
  }

  /** Reads once from the source, in the caller's turn. 0 is end of input; any other count says only to look again. */
  refill<E2 = never>(onStall?: Effect.Effect<void, E2>): Effect.Effect<number, E | E2 | ReadBufferError> {
    return this.slot.run(() => this.attemptRefill(0), this.prompt ? undefined : onStall)
  }

  /**
   * Refills an empty buffer from a socket with no turn, which would cost more than the rest of a round trip. Gives the
   * count, or what to wait for, or `undefined` if it takes a `refill`. The buffer must be free.
   */
  refillAtOnce(): number | Signal | undefined {
    if (this.length > 0 || this.source.blockedOn === undefined || !this.slot.isIdle) return undefined
    const result = this.attemptRefill(0)
    if (result instanceof Signal) this.arrival = result
    else if (typeof result === "number") chargeYieldBudget(result)
    return needsRunning(result) ? undefined : result
  }

  /**
   * Starts the next read of a long file, in the caller's turn, so that the system reads while the program works. To
   * all other code it is a call that an interrupted caller has left in the slot.
   */
  readAhead(): void {
    const size = this.capacity.current
    if (!this.overlaps || !this.capacity.isFullyGrown || !this.slot.isIdle || this.length >= size * 2) return
    const ahead = (this.ahead ??= new BlockAhead(this.pool))
    const room = ahead.roomFor(size)
    const read = begun(() => this.source.read([room], (count) => void (ahead.end += count)))
    this.slot.start(read, (outcome) => {
      this.noteRead(ahead.length, size)
      ahead.handTo(this, size)
      this.lines.forget()
      // An end of input would be old news by now.
      return Exit.isSuccess(outcome) ? LOOK_AGAIN : outcome
    })
  }

  /** Forgets the content, and what came before it. The slot must not be busy. */
  discard(): void {
    this.start = this.end = 0
    this.lines.forget()
  }

  /** Starts afresh after a seek to `position`. */
  movedTo(position: number): void {
    this.discard()
    this.endOffset = position
    this.codecInput = undefined
  }

  /** Gives back the room that an item larger than the capacity needed. The answer may be a view of that room. */
  shrink(): void {
    const capacity = this.capacity.current
    const isOversized = this.bytes.length > capacity * 4 && this.length <= capacity
    if (isOversized && !this.slot.isBusy) this.relocate(capacity, true, true)
  }

  override relocate(size: number, pooled: boolean, isLent = false): void {
    super.relocate(size, pooled, isLent)
    this.lines.forget()
  }

  override release(isLent?: boolean): void {
    super.release(isLent)
    if (this.isClosed) this.ahead?.release()
    // Or it would keep the old storage alive.
    if (this.codecInput !== undefined) this.codecInput.bytes = this.bytes
  }

  close(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.isClosed = true
      this.arrival?.notify()
      const isLent = this.slot.isBusy || this.lock.isHeld
      return Effect.map(this.slot.close(), () => {
        this.release(isLent)
        this.lines.forget()
      })
    })
  }

  private readLocked(into: Slices, moved: Moved): Effect.Effect<number, E | ReadBufferError> {
    return eager<number, E | ReadBufferError>(() => {
      if (this.isClosed) return new Later(closed("read"))
      if (this.length > 0) return report(moved, this.takeInto(into))

      const wanted = IoSlice.totalLength(into)
      const isLarge = wanted >= this.capacity.current
      if (isLarge && this.prompt && this.slot.isEmpty) {
        this.discard()
        return new Later(complete(() => this.readAround(into, moved)))
      }
      let wentAround = false
      const call = this.slot.run(() => {
        if (!isLarge) return this.attemptRefill(0)
        this.discard()
        const direct = this.readAround(into, moved)
        wentAround = typeof direct === "number"
        // A call that may outlive this one must not be given the caller's memory.
        return needsRunning(direct) ? this.attemptRefill(Math.min(wanted, LARGEST_DETOUR)) : direct
      })
      return new Later(
        Effect.flatMap(call, (count) =>
          wentAround || count === 0 ? Effect.succeed(count) : this.readLocked(into, moved),
        ),
      )
    })
  }

  private readAround(into: Slices, moved: Moved): Attempt<E | InvalidData> {
    return this.source.read(into, (count) => {
      this.endOffset += count
      moved(count)
    })
  }

  private attemptRefill(leastRoom: number): Attempt<E | ReadBufferError> {
    const result = this.source.blockedOn?.() ?? this.readIntoRoom(leastRoom)
    // An idle connection keeps no large buffer.
    if (result instanceof Signal && this.length === 0 && this.capacity.hasGrown) this.release()
    return result
  }

  private readIntoRoom(leastRoom: number): Attempt<E | ReadBufferError> {
    const tooLarge = allocating("read", () => this.makeRoom(leastRoom))
    if (tooLarge instanceof LimitExceeded) return Effect.fail(tooLarge)

    const wanted = Math.max(this.capacity.current, this.missing, leastRoom)
    const room = this.bytes.subarray(this.end, this.end + wanted)
    const result = this.source.read([room], (count) => {
      this.end += count
      this.noteRead(count, room.length)
    })
    this.overlaps = this.prompt === true && needsRunning(result)
    return result
  }

  private noteRead(count: number, wanted: number): void {
    this.endOffset += count
    if (count === wanted) return this.capacity.grow()
    this.capacity.shrinkFor(count)
    this.overlaps = false
  }

  /** Doubles for an item that outgrows the storage, so its time is linear, and memory follows the bytes that came. */
  private makeRoom(leastRoom: number): void {
    const { length } = this
    const capacity = this.capacity.current
    if (length === 0) return this.relocate(Math.max(capacity, leastRoom), leastRoom <= capacity)
    if (this.bytes.length - this.end >= capacity / 4) return
    if (length * 2 <= capacity) return this.relocate(capacity, true)
    const size = length + Math.max(length, capacity)
    this.relocate(size <= this.bytes.length && this.bytes.length <= size * 2 ? this.bytes.length : size, false)
  }
}

/** The buffer of a reader, if it has one. */
export const readBufferOf = <E>(reader: Reader<E>): ReadBuffer<E> | undefined => {
  const driver = ownReadDriver(reader)
  return driver instanceof ReadBuffer ? (driver as ReadBuffer<E>) : undefined
}

/** The buffer of a handle whose type says that it has one. */
export const bufferOf = <E>(reader: Reader<E>): ReadBuffer<E> => {
  const buffer = readBufferOf(reader)
  if (buffer === undefined) throw new TypeError("This call needs a buffered reader: make one with BufReader.make")
  return buffer
}
