// The writing half of their socket, over a connection of ours. Their `write` gives no count, and their callers, such as
// RPC, take it that a message is never torn. So a write that has begun is finished, even if its caller has left.
import { closingFlush, Lock, type Slices } from "@effect-io/core/Backend"
import { catchAll, ChunkEncoder, lastFlush, StallWatch } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import type { IoError } from "@effect-io/core/IoError"
import * as IoSlice from "@effect-io/core/IoSlice"
import type { Connection } from "@effect-io/core/Socket"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"

export class Sender {
  private readonly lock = new Lock()
  private readonly watch = new StallWatch(this.lock)
  private readonly encoder = new ChunkEncoder()
  /** What is left of the write that has begun. */
  private unsent: Slices = []

  /** @param connection What is written to. It may be replaced inside `exclusively`. */
  constructor(
    public connection: Duplex & Partial<Pick<Connection, "abort" | "close">>,
    private readonly scope: Scope.Scope,
  ) {}

  /** Writes all of `chunks`, with no other write in between, and flushes. */
  send(chunks: ReadonlyArray<Uint8Array | string>): Effect.Effect<void, IoError> {
    return this.exclusively(() => this.begin(() => chunks.map((chunk) => this.encoder.encode(chunk))))
  }

  /** Half-closes, for a finalizer that was given `exit`. */
  shutdown(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void, IoError> {
    const end = this.exclusively(() =>
      Effect.andThen(
        this.begin(() => [this.encoder.end()]),
        this.connection.shutdown,
      ),
    )
    return Effect.suspend(() => (this.unsent.length > 0 ? this.whileMoving(end, exit) : closingFlush(end, exit)))
  }

  /** Runs `use` once the earlier writes have gone out, and keeps later ones waiting. */
  exclusively<A>(use: () => Effect.Effect<A, IoError>): Effect.Effect<A, IoError> {
    return this.lock.with(Effect.flatMap(this.writeUnsent(), use))
  }

  /** Finishes a write that has begun. If that fails, the peer must not take the part that it has for the whole. */
  close(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return Effect.suspend(() =>
      this.unsent.length === 0
        ? Effect.void
        : catchAll(this.whileMoving(this.finish(), exit), () => this.connection.abort ?? Effect.void),
    )
  }

  private begin(encode: () => Slices): Effect.Effect<void, IoError> {
    const write = Effect.suspend(() => {
      this.unsent = encode().filter((slice) => slice.length > 0)
      return Effect.andThen(this.writeUnsent(), this.connection.flush)
    })
    return write.pipe(
      Effect.tapError(() => Effect.sync(() => (this.unsent = []))),
      Effect.onInterrupt(() => {
        // The caller may use its memory again. A failure is left for the next write, which starts with these bytes.
        this.unsent = this.unsent.map((slice) => new Uint8Array(slice))
        return Effect.asVoid(Effect.forkIn(Effect.interruptible(Effect.ignore(this.finish())), this.scope))
      }),
    )
  }

  private finish(): Effect.Effect<void, IoError> {
    return this.exclusively(() => this.connection.flush)
  }

  private writeUnsent(): Effect.Effect<void, IoError> {
    return Effect.suspend(() => {
      const { unsent } = this
      if (unsent.length === 0) return Effect.void
      const length = IoSlice.totalLength(unsent)
      const onProgress = (total: number): void => {
        this.unsent = total === length ? [] : IoSlice.advance(unsent, total)
        this.watch.noteProgress()
      }
      return Writer.writeAllVectored(this.connection, unsent, { onProgress })
    })
  }

  /** A peer that has stopped reading must not hold a close up for ever. */
  private whileMoving(
    flush: Effect.Effect<void, IoError>,
    exit: Exit.Exit<unknown, unknown>,
  ): Effect.Effect<void, IoError> {
    this.watch.noteStall()
    return lastFlush(flush, exit, undefined, this.watch)
  }
}

export const openSender = (connection: Duplex): Effect.Effect<Sender, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.map(Effect.scope, (scope) => new Sender(connection, scope)),
    (sender, exit) => sender.close(exit),
  )
