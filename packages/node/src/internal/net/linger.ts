// The system answers input to a closed socket with a reset, and then drops the output that it still holds. So after its
// FIN a socket stays open until the peer's FIN, or until the peer has had `linger` to read output that has reached it.
import { type Background, DEFAULT_CLOSE_TIMEOUT } from "@effect-io/core/private"
import * as IoError from "@effect-io/core/IoError"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { socketError } from "../drivers/socketError.js"
import type { SocketReader } from "../drivers/socketReader.js"
import { LONGEST_DELAY } from "../timer.js"
import { Timeout } from "./sharedTimer.js"
import { type Undelivered, undeliveredOf } from "./tcpQueues.js"
import { ignore, type Settings, type Wire } from "./wire.js"

const DEFAULT_LINGER_MILLIS = 2000

const POLL_MILLIS = 50

/** So little output fits in the peer's receive window, whether or not the peer reads. */
const SMALL_OUTPUT = 16 * 1024

const lingerOf = ({ linger }: Settings): number =>
  linger === undefined ? DEFAULT_LINGER_MILLIS : Duration.toMillis(linger)

/** The last time that output moved. */
interface Progress {
  readonly time: number
  /** The bytes that were still undelivered: `Infinity` if the system does not tell. */
  readonly left: number
  /** The input that had been dropped by then. */
  readonly discarded: number
}

/** Closes a wire whose FIN is on its way. It fails if output was given up. */
export class Linger implements Background<IoError.IoError> {
  private timer: Timeout
  private progress: Progress | undefined = undefined
  private isUnacknowledged = false
  private failure: IoError.IoError | undefined = undefined
  /** Set while someone waits. */
  private onEnded: (() => void) | undefined = undefined

  /** @param written How many bytes the connection has sent in all. */
  constructor(
    private readonly wire: Wire,
    private readonly reader: SocketReader,
    private readonly written: number,
    private readonly settings: Settings,
  ) {
    this.timer = new Timeout(lingerOf(settings), () =>
      wire.isUnix || reader.isOver || written === 0 ? wire.destroy() : this.poll(),
    )
    wire.stream.on("close", () => {
      this.timer.cancel()
      const { errored } = wire.stream
      if (errored && this.isUnacknowledged) this.failure ??= socketError(errored, this.details())
      this.onEnded?.()
    })
  }

  whenEnded(done: () => void): void {
    if (this.wire.stream.destroyed) return done()
    this.onEnded = done
    // A plain socket of Node's keeps the process alive by itself, for as long as it has something left to read.
    if (this.reader.isOver || this.wire.isUnderTls || this.settings.portable) this.timer.keepProcessAlive(true)
  }

  detach(): void {
    this.onEnded = undefined
    this.timer.keepProcessAlive(false)
    if (!this.wire.stream.destroyed) this.wire.stream.unref()
  }

  outcome(): Effect.Effect<void, IoError.IoError> {
    return this.failure ? Effect.fail(this.failure) : Effect.void
  }

  private after(millis: number, task: () => void): Timeout {
    const timer = new Timeout(millis, task)
    timer.keepProcessAlive(this.onEnded !== undefined)
    return timer
  }

  private poll(): void {
    if (this.settings.portable) return this.check(undefined)
    // There is always a timer, to keep the process alive with while someone waits.
    this.timer = this.after(LONGEST_DELAY, ignore)
    undeliveredOf(process.platform, this.wire.socket).then(
      (undelivered) => this.check(undelivered),
      () => this.check(undefined),
    )
  }

  private check(undelivered: Undelivered | undefined): void {
    const { wire, progress } = this
    this.timer.cancel()
    if (wire.isClosing || wire.stream.destroyed) return
    if (undelivered !== undefined) this.isUnacknowledged = undelivered.unacknowledged > 0
    const left = this.bytesAtRisk(undelivered)
    if (left === 0) {
      if (progress === undefined) wire.destroy()
      else this.timer = this.after(lingerOf(this.settings), () => wire.destroy())
      return
    }
    if (progress === undefined || left < progress.left) {
      this.progress = { time: performance.now(), left, discarded: this.reader.discarded }
    } else if (performance.now() - progress.time >= this.patience) {
      return this.giveUp(progress)
    }
    this.timer = this.after(POLL_MILLIS, () => this.poll())
  }

  /** The output that input from the peer could still destroy. */
  private bytesAtRisk(undelivered: Undelivered | undefined): number {
    const isPeerSending = this.reader.discarded > 0
    if (undelivered !== undefined) return undelivered.unacknowledged + (isPeerSending ? undelivered.unread : 0)
    // A listing can miss a row while other sockets come and go.
    return this.progress?.left ?? (isPeerSending && this.written > SMALL_OUTPUT ? Infinity : 0)
  }

  /** Whether the peer's system may lack some of the output. */
  private get isInDoubt(): boolean {
    return this.isUnacknowledged || this.progress?.left === Infinity
  }

  /** With a peer in this process the close has succeeded already, so the output must not be given up. */
  private get patience(): number {
    if (this.isUnacknowledged && this.wire.isPeerOurs) return Infinity
    return Duration.toMillis(this.settings.closeTimeout ?? DEFAULT_CLOSE_TIMEOUT)
  }

  private giveUp(progress: Progress): void {
    // For a silent peer, the system goes on sending after the close.
    if (!this.isInDoubt || this.reader.discarded === progress.discarded) return this.wire.destroy()
    const reason = "the peer goes on sending, and has not confirmed the last bytes in the time allowed"
    this.failure = new IoError.TimedOut({ ...this.details(), reason })
    this.wire.reset()
  }

  private details(): IoError.Details {
    const { wire } = this
    return { operation: "close", address: wire.addresses(wire.isUnderTls).remoteAddress }
  }
}
