// Lets a Node or web stream call a reader or a writer. Each call runs in a fiber that has the services of whoever made
// the stream, and ends with the scope, or when the stream's user gives up.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { Closed, ConnectionAborted, fromUnknown, InvalidData, type IoError } from "../../IoError.js"
import { ChunkEncoder } from "../bytes/utf8.js"
import { complete, ignoreCount } from "../driver/driver.js"
import type { Reader, Writer } from "../driver/interfaces.js"
import { retryInterrupted } from "../driver/retry.js"
import { writeAllSlices } from "../driver/writeAll.js"
import { type AnyFiber, fiberStarter } from "../effect/fiber.js"
import { readDriverOf, writeDriverOf } from "../inflight/userDrivers.js"
import { bytesOfChunk, CHUNK_SIZE, errorOfCause } from "./foreign.js"

/** Options of a stream over a reader or a writer. */
export interface GatewayOptions {
  /**
   * Runs if the stream's user destroys, cancels or aborts it before its end, after the call in flight has been
   * interrupted. It is the place to pass that on: to fail a pipe, say, or to close a connection.
   */
  readonly onCancel?: ((error: IoError) => Effect.Effect<unknown>) | undefined
}

/** The calls that a stream makes. Each rejects with an `Error`. */
export interface Gateway {
  /** The next chunk, or `undefined` at the end of input. One at a time. */
  read(reader: Reader<unknown>): Promise<Uint8Array | undefined>
  /** Writes all of the chunks. */
  write(writer: Writer<unknown>, chunks: ReadonlyArray<unknown>): Promise<void>
  /** Shuts the writer down. */
  shutdown(writer: Writer<unknown>): Promise<void>
  /** Says that the stream is given up before its end. Calls in flight are interrupted, and later ones are refused. */
  cancel(reason: unknown): Promise<void>
}

/** Streams put an `AbortError` in the place of a missing reason, at some times and not at others. */
const errorOfReason = (reason: unknown): IoError =>
  reason == null || (reason as Error).name === "AbortError"
    ? new ConnectionAborted({ reason: "the stream was given up before its end", cause: reason ?? undefined })
    : fromUnknown(reason)

class FiberGateway implements Gateway {
  private readonly start = fiberStarter()
  private readonly fibers = new Set<AnyFiber>()
  private readonly encoder = new ChunkEncoder()
  private scratch: Uint8Array | undefined
  /** What calls fail with, once the stream is cancelled or the scope is closed. */
  private refusal: Error | undefined
  private hasFailed = false
  private cancellation: Promise<void> | undefined

  constructor(private readonly onCancel: GatewayOptions["onCancel"]) {}

  async read(reader: Reader<unknown>): Promise<Uint8Array | undefined> {
    const scratch = (this.scratch ??= new Uint8Array(CHUNK_SIZE))
    const count = await this.call(retryInterrupted(complete(() => readDriverOf(reader).read([scratch], ignoreCount))))
    return count === 0 ? undefined : scratch.slice(0, count)
  }

  write(writer: Writer<unknown>, chunks: ReadonlyArray<unknown>): Promise<void> {
    const slices = chunks.map((chunk) => bytesOfChunk("write", chunk, this.encoder))
    const invalid = slices.find((slice) => slice instanceof InvalidData)
    if (invalid === undefined) return this.call(writeAllSlices(writeDriverOf(writer), slices as Array<Uint8Array>, {}))
    // The fault is on the stream's side, so the writer's side is told, as of a cancellation.
    return this.cancel(invalid).then(() => Promise.reject(invalid))
  }

  shutdown(writer: Writer<unknown>): Promise<void> {
    const rest = writeAllSlices(writeDriverOf(writer), [this.encoder.end()], {})
    return this.call(Effect.flatMap(rest, () => retryInterrupted(writer.shutdown)))
  }

  cancel(reason: unknown): Promise<void> {
    if (this.refusal !== undefined) return this.cancellation ?? Promise.resolve()
    const error = errorOfReason(reason)
    const onCancel = this.hasFailed ? undefined : this.onCancel
    const passOn = Effect.flatMap(this.stop(error), () => Effect.asVoid(onCancel?.(error) ?? Effect.void))
    return (this.cancellation = this.run(Effect.uninterruptible(passOn)))
  }

  /** Refuses calls from now on, and gives the Effect that ends those in flight. */
  stop(error: Error): Effect.Effect<void> {
    this.refusal ??= error
    return Effect.forEach([...this.fibers], (fiber) => Fiber.interrupt(fiber), { discard: true, concurrency: 2 })
  }

  private async call<A>(effect: Effect.Effect<A, unknown>): Promise<A> {
    if (this.refusal !== undefined) throw this.refusal
    try {
      return await this.run(effect)
    } catch (error) {
      this.hasFailed = true
      throw this.refusal ?? error
    }
  }

  private run<A>(effect: Effect.Effect<A, unknown>): Promise<A> {
    return new Promise((resolve, reject) => {
      const fiber = this.start(effect, (exit) => {
        if (Exit.isSuccess(exit)) resolve(exit.value)
        else reject(errorOfCause(exit.cause))
      })
      this.fibers.add(fiber)
      fiber.addObserver(() => this.fibers.delete(fiber))
    })
  }
}

/** A stream, and the way to fail it when the scope closes. `fail` leaves one that has reached its end alone. */
export interface Exposed<Stream> {
  /** The stream. */
  readonly stream: Stream
  /** Fails it. */
  fail(error: Closed): void
}

/** The stream that `make` builds on a gateway, which lasts until the scope closes. */
export const openGateway = <Stream>(
  options: GatewayOptions | undefined,
  make: (gateway: Gateway) => Exposed<Stream>,
): Effect.Effect<Stream, never, Scope.Scope> => {
  const open = Effect.sync(() => {
    const gateway = new FiberGateway(options?.onCancel)
    return { gateway, exposed: make(gateway) }
  })
  const opened = Effect.acquireRelease(open, ({ gateway, exposed }) => {
    const error = new Closed({ reason: "the scope closed before the stream had reached its end" })
    return Effect.map(gateway.stop(error), () => exposed.fail(error))
  })
  return Effect.map(opened, ({ exposed }) => exposed.stream)
}
