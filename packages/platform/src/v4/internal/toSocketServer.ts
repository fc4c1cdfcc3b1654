import { Closed, type IoError } from "@effect-io/core/IoError"
import * as Socket from "@effect-io/core/Socket"
import * as Effect from "effect/Effect"
import * as NetAddress from "effect/net/NetAddress"
import * as Result from "effect/Result"
import type * as Scope from "effect/Scope"
import * as Theirs from "effect/socket/SocketServer"
import { acceptedSocket } from "./toSocket.js"

/** Their address has no room for a name, which is all that a simulated host may have. */
const toNetAddress = (endpoint: Socket.Endpoint): NetAddress.SocketAddress =>
  endpoint.scheme === "unix"
    ? NetAddress.unixPathAddress(endpoint.path)
    : Result.getOrElse(NetAddress.inetAddressFromIpString(endpoint.host, endpoint.port), () =>
        NetAddress.inetAddressFromIpStringUnsafe("0.0.0.0", endpoint.port),
      )

const openError = (cause: IoError): Theirs.SocketServerError =>
  new Theirs.SocketServerError({ reason: new Theirs.SocketServerOpenError({ cause }) })

const runError = (cause: IoError): Theirs.SocketServerError =>
  new Theirs.SocketServerError({ reason: new Theirs.SocketServerUnknownError({ cause }) })

export const toSocketServer = (
  address: Socket.Address,
  options: Socket.ListenOptions | undefined,
): Effect.Effect<Theirs.SocketServer["Service"], Theirs.SocketServerError, Socket.Socket | Scope.Scope> =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(address, options)
    // `serve` closes its listener when it is interrupted, but theirs can be run again.
    const lent: Socket.Listener = {
      address: listener.address,
      port: listener.port,
      accept: listener.accept,
      close: Effect.void,
    }
    return Theirs.SocketServer.of({
      address: toNetAddress(yield* Socket.parseAddress(listener.address)),
      run: (handler) =>
        Socket.serve(lent, (connection) => handler(acceptedSocket(connection))).pipe(
          Effect.flatMap(() => Effect.fail(new Closed({ operation: "accept", address: listener.address }))),
          Effect.mapError(runError),
        ),
    })
  }).pipe(Effect.mapError(openError))
