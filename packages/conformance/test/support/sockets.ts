import { Socket } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import * as Layer from "effect/Layer"
import { makeSocket } from "../../../node/src/internal/net/service.js"

/** Every implementation of `Socket`. The socket suites run over each. */
export const sockets = [
  { name: "Node", layer: NodeSocket.layer },
  { name: "Node, documented API only", layer: Layer.succeed(Socket.Socket, makeSocket(true)) },
]
