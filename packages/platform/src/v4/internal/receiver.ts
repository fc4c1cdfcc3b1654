// The reading half of their socket, over a connection of ours. It reads through a buffer, which keeps the bytes of an
// interrupted pull, and whose close wakes a waiting one whatever the connection is.
import { Lock } from "@effect-io/core/Backend"
import * as BufReader from "@effect-io/core/BufReader"
import type { Duplex } from "@effect-io/core/Duplex"
import type { IoError } from "@effect-io/core/IoError"
import * as Socket from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { SocketError } from "effect/socket/Socket"
import { CLOSE_CODE, closeError, readError, writeError } from "./errors.js"

type Input = BufReader.BufReader<IoError>

export const isUpgradable = (io: object): io is Socket.Upgradable =>
  "startTls" in io || ("inner" in io && isUpgradable(Object(io.inner)))

export class Receiver {
  /** Why this side has closed the socket, once it has. */
  closedBy: SocketError | undefined = undefined
  /** What every pull meets from now on. A reset is reported once, and must not be followed by a clean end. */
  private ending: SocketError | undefined = undefined
  private atEnd: SocketError | undefined = undefined
  private readonly pulling = new Lock()
  private readonly upgrading = new Lock()

  /** @param scope Holds the buffers. */
  constructor(
    private input: Input,
    private readonly scope: Scope.Closeable,
  ) {}

  readonly pull: Effect.Effect<readonly [Uint8Array], SocketError> = this.pulling.with(
    Effect.suspend(() => this.next()),
  )

  /** Fails a waiting pull, and later ones, with `error`. */
  close(error: SocketError): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.closedBy ??= error
      this.ending ??= error
      return Effect.uninterruptible(Scope.close(this.scope, Exit.void))
    })
  }

  /** If the peer has gone, its last reply comes first. Any other peer would wait for our FIN for ever. */
  noteFailedShutdown(error: IoError): Effect.Effect<void> {
    const isPeerGone = error._tag === "BrokenPipe" || error._tag === "ConnectionReset"
    return isPeerGone ? Effect.sync(() => void (this.atEnd = writeError(error))) : this.close(writeError(error))
  }

  /** Goes over to TLS, and tells `onSecure` of the new connection with no interruption in between. */
  startTls(
    options: Socket.StartTlsOptions,
    onSecure: (connection: Socket.Connection) => void,
  ): Effect.Effect<void, IoError> {
    const upgrade = Effect.uninterruptibleMask((restore) =>
      Effect.flatMap(restore(Socket.startTls(this.input as Input & Socket.Upgradable, options)), (secure) => {
        onSecure(secure)
        return Effect.map(Scope.provide(BufReader.make(secure), this.scope), (input) => void (this.input = input))
      }),
    )
    return this.upgrading.with(upgrade)
  }

  private next(): Effect.Effect<readonly [Uint8Array], SocketError> {
    const { input, ending } = this
    if (ending !== undefined) return Effect.fail(ending)
    const end = (error: SocketError) => Effect.fail((this.ending ??= error))
    const take = Effect.flatMap(BufReader.fill(input), (view) =>
      Effect.as(BufReader.consume(input, view.length), view.slice()),
    )
    return Effect.matchEffect(take, {
      onSuccess: (chunk) =>
        chunk.length > 0 ? Effect.succeed([chunk] as const) : end(this.atEnd ?? closeError(CLOSE_CODE.normal)),
      // An upgrade fails the read that waits on the plain connection, and the pull goes on with the secure one.
      onFailure: (error) =>
        Effect.flatMap(this.ending ? Effect.void : this.upgrading.with(Effect.void), () =>
          this.input === input ? end(readError(error)) : this.next(),
        ),
    })
  }
}

export const openReceiver = (connection: Duplex): Effect.Effect<Receiver, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.gen(function* () {
      const scope = yield* Scope.make()
      return new Receiver(yield* Scope.provide(BufReader.make(connection), scope), scope)
    }),
    (receiver) => receiver.close(closeError(CLOSE_CODE.abnormal)),
  )
