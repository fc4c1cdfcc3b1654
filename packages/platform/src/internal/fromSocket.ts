import { type DurationInput, readerOn, writerOn } from "@effect-io/core/Backend"
import { checkSize, openOutlet, owning } from "@effect-io/core/private"
import type { Duplex } from "@effect-io/core/Duplex"
import { ConnectionAborted, type IoError } from "@effect-io/core/IoError"
import * as Pipe from "@effect-io/core/Pipe"
import type * as Socket from "@effect/platform/Socket"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Exit from "effect/Exit"
import * as FiberSet from "effect/FiberSet"
import * as Scope from "effect/Scope"
import { SocketInput } from "./socketInput.js"
import { errorOf, SocketOutput } from "./socketOutput.js"

/** Options of `socket`. */
export interface SocketOptions {
  /** The most bytes that may lie unread, from a socket that cannot be made to wait. 64 MiB by default, 1 GiB at most. */
  readonly limit?: number | undefined
  /** How much longer the close of the scope may take once the fiber is interrupted. 5 seconds by default. */
  readonly closeTimeout?: DurationInput | undefined
}

const DEFAULT_LIMIT = 64 * 2 ** 20
const MAX_LIMIT = 2 ** 30

const openOutput = (socket: Socket.Socket): Effect.Effect<SocketOutput, never, Scope.Scope> =>
  Effect.gen(function* () {
    const scope = yield* Scope.fork(yield* Effect.scope, ExecutionStrategy.sequential)
    const write = yield* Scope.extend(socket.writer, scope)
    const start = yield* FiberSet.makeRuntime<never, void, unknown>()
    return new SocketOutput({ write, release: Scope.close(scope, Exit.void) }, start)
  })

const open = (socket: Socket.Socket, options: SocketOptions): Effect.Effect<Duplex, IoError, Scope.Scope> =>
  Effect.gen(function* () {
    const limit = Math.min(options.limit ?? DEFAULT_LIMIT, MAX_LIMIT)
    const invalid = checkSize("FromPlatform.socket", "limit", limit, 1)
    if (invalid !== undefined) return yield* invalid
    const pipe = yield* Pipe.make({ capacity: limit })
    const input = new SocketInput(pipe, limit)
    const output = yield* openOutput(socket)
    const opened = yield* Deferred.make<void, IoError>()

    // The output learns first, so that whoever has read the end writes nothing more into a socket that is gone.
    const finish = (error: IoError | undefined): Effect.Effect<unknown> => {
      const lastWrite = output.finish(error)
      const neverOpened = Deferred.fail(opened, error ?? new ConnectionAborted({ operation: "connect" }))
      return Effect.all([neverOpened, input.end(error), lastWrite])
    }
    // The writer comes first, to be told of a `run` that ends at once, but its scope last, to flush while `run` lasts.
    const running = yield* Scope.fork(yield* Effect.scope, ExecutionStrategy.sequential)
    const driver = yield* openOutlet(output, { closeTimeout: options.closeTimeout })
    yield* Effect.addFinalizer(() => input.close())
    yield* socket.run(input.receive, { onOpen: Deferred.succeed(opened, undefined) }).pipe(
      Effect.matchCauseEffect({
        onSuccess: () => finish(undefined),
        onFailure: (cause) => finish(errorOf(cause, "read")),
      }),
      Effect.interruptible,
      Effect.forkIn(running),
    )
    yield* Deferred.await(opened)
    return writerOn(driver, readerOn(input, {}))
  })

export const fromPlatformSocket = (
  socket: Socket.Socket,
  options: SocketOptions = {},
): Effect.Effect<Duplex, IoError, Scope.Scope> => owning(() => open(socket, options))
