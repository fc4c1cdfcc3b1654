// Our reader and writer, made from their socket. It is read all the time, since only that tells when it is over.
import { type DurationInput, readerOn, writerOn } from "@effect-io/core/Backend"
import { checkSize, inScope, openOutlet, owning } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import { BrokenPipe, ConnectionAborted, fromUnknown, type IoError } from "@effect-io/core/IoError"
import * as Pipe from "@effect-io/core/Pipe"
import * as Cause from "effect/Cause"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import * as Scope from "effect/Scope"
import { type Pause, SocketInput } from "./input.js"
import { SocketOutput } from "./output.js"

/** Their socket, on either major. */
export interface TheirSocket {
  /** Connects, runs `onOpen`, and hands `receive` each chunk. It succeeds only at a clean end. */
  run(
    receive: (chunk: Uint8Array) => Effect.Effect<void, IoError> | undefined,
    onOpen: Effect.Effect<void>,
  ): Effect.Effect<void, unknown, Scope.Scope>
  readonly writer: Effect.Effect<(bytes: Uint8Array) => Effect.Effect<void, unknown>, never, Scope.Scope>
  readonly pause?: Pause
  /** Our error for a `SocketError`, and `undefined` for anything else. */
  toIoError(error: unknown): IoError | undefined
  isInterrupted(cause: Cause.Cause<unknown>): boolean
}

interface Options {
  readonly limit: number
  readonly closeTimeout: DurationInput | undefined
}

export const MAX_LIMIT: number = 2 ** 30

/** A scope that closes at this place in the order of the caller's. */
const nestedScope = Effect.acquireRelease(Scope.make(), (scope, exit) => Scope.close(scope, exit))

/** Our error for a failure of theirs, or for a defect, which is how they report a web stream's failed write. */
const errorOf = (socket: TheirSocket, cause: Cause.Cause<unknown>, operation: string): IoError => {
  const error = Cause.squash(cause)
  return socket.toIoError(error) ?? fromUnknown(error, { operation })
}

const openOutput = (socket: TheirSocket): Effect.Effect<SocketOutput, never, Scope.Scope> =>
  Effect.gen(function* () {
    const scope = yield* nestedScope
    const write = yield* inScope(socket.writer, scope)
    const start = yield* FiberSet.makeRuntime<never, void, unknown>()
    const errorOfWrite = (cause: Cause.Cause<unknown>): IoError =>
      socket.isInterrupted(cause) ? new BrokenPipe({ operation: "write" }) : errorOf(socket, cause, "write")
    return new SocketOutput({ write, release: Scope.close(scope, Exit.void), errorOf: errorOfWrite }, start)
  })

const open = (socket: TheirSocket, options: Options): Effect.Effect<Duplex, IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const limit = Math.min(options.limit, MAX_LIMIT)
    const invalid = checkSize("FromPlatform.socket", "limit", limit, 1)
    if (invalid !== undefined) return yield* invalid
    const pipe = yield* Pipe.make({ capacity: limit })
    const input = new SocketInput(pipe, limit, socket.pause)
    const output = yield* openOutput(socket)
    const opened = yield* Deferred.make<void, IoError>()

    // The output learns first, so that whoever has read the end writes nothing more into a socket that is gone.
    const finish = (error: IoError | undefined): Effect.Effect<unknown> => {
      const lastWrite = output.finish(error)
      const neverOpened = Deferred.fail(opened, error ?? new ConnectionAborted({ operation: "connect" }))
      return Effect.all([neverOpened, input.end(error), lastWrite])
    }
    // The writer comes first, to be told of a `run` that ends at once, but its scope last, to flush while `run` lasts.
    const connected = yield* nestedScope
    const running = yield* nestedScope
    const driver = yield* openOutlet(output, { closeTimeout: options.closeTimeout })
    yield* Effect.addFinalizer(() => input.close())
    yield* inScope(socket.run(input.receive, Effect.asVoid(Deferred.succeed(opened, undefined))), connected).pipe(
      Effect.matchCauseEffect({
        onSuccess: () => finish(undefined),
        onFailure: (cause) => finish(errorOf(socket, cause, "read")),
      }),
      Effect.interruptible,
      Effect.forkIn(running),
    )
    yield* Deferred.await(opened)
    return writerOn(driver, readerOn(input, {}))
  })

export const fromSocket = (socket: TheirSocket, options: Options): Effect.Effect<Duplex, IoError, Scope.Scope> =>
  owning(() => open(socket, options))
