import { type Attempt, type Moved, type ReadDriver, report, type Slices } from "@effect-io/core/Backend"
import { joined, scatter } from "@effect-io/core/private"
import type { IoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import * as Effect from "effect/Effect"
import type { Socket } from "node:net"
import { ReadStream } from "node:tty"
import { type Call, errorOf } from "../fs/calls.js"
import { regularDriver } from "../fs/descriptor.js"
import { SocketReader } from "../drivers/socketReader.js"
import { standardStream } from "./standardStream.js"

const NO_BYTES: Uint8Array = new Uint8Array(0)

/** What an earlier layer read and did not consume. The process has one input, however many layers it builds. */
let unread = NO_BYTES

/** The read driver of descriptor 0. */
export class StandardInput implements ReadDriver<IoError> {
  readonly source = standardStream("stdin")
  readonly prompt = this.source.stream === undefined
  private reader: SocketReader | undefined
  private reopened: Socket | undefined
  private pauseCheck: NodeJS.Immediate | undefined
  private readonly readFile: ReadDriver<IoError>["read"]

  constructor(call: Call) {
    const file = regularDriver(this.source.fd, this.source.path, call)
    this.readFile = (into, moved) => file.read(into, undefined, moved)
  }

  read(into: Slices, moved: Moved): Attempt<IoError> {
    if (unread.length > 0) {
      const count = scatter(unread, into)
      unread = unread.subarray(count)
      return report(moved, count)
    }
    if (this.source.stream === undefined) return this.readFile(into, moved)
    try {
      this.reader ??= this.open(this.source.stream)
    } catch (thrown) {
      return Effect.fail(errorOf(thrown, { operation: "read", path: this.source.path }))
    }
    const attempt = this.reader.read(into, moved)
    if (attempt === 0 && this.source.isTerminal) this.release()
    return attempt
  }

  /** Stops reading, and keeps `bytes`, and what has come after them, for the next read of any layer. */
  close(bytes: Uint8Array): void {
    if (this.reopened !== undefined) this.reader?.takeBuffered()
    const rest = [bytes, unread, ...(this.reader === undefined ? [] : [this.reader.unread])]
    unread = joined(rest, IoSlice.totalLength(rest))
    this.release()
  }

  private open(stdin: Socket): SocketReader {
    // A stream ends for good at Ctrl-D, but the person at the terminal can type on.
    if (this.source.isTerminal && stdin.readableEnded) this.reopened = new ReadStream(this.source.fd)
    const socket = (this.reopened ?? stdin).on("pause", this.onPause)
    return new SocketReader(socket, { shared: true, details: { path: this.source.path } })
  }

  private readonly onPause = (): void => {
    this.pauseCheck ??= setImmediate(() => {
      this.stopReadingAhead()
      this.pauseCheck = undefined
    })
  }

  /** A paused stream still fills its own buffer, which keeps the process alive, and takes a child's input away. */
  private stopReadingAhead(): void {
    const socket = this.reopened ?? this.source.stream!
    if (!socket.isPaused() || socket.listenerCount("readable") > 0 || this.reader?.isOver) return
    if (socket === this.reopened) this.close(NO_BYTES)
    // `process.stdin` stops at this event, but starts again if the event came while it was giving out data.
    else socket.emit("pause")
  }

  private release(): void {
    this.reader?.close()
    this.source.stream?.off("pause", this.onPause)
    this.reopened?.destroy()
    this.reader = this.reopened = undefined
  }
}
