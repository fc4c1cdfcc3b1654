/**
 * The `Socket` service on this machine's network.
 *
 * @module
 */
import { Socket } from "@effect-io/core/Socket"
import * as Layer from "effect/Layer"
import { makeSocket } from "./internal/net/service.js"

/** TCP and Unix sockets on `node:net`, TLS on `node:tls`, and UDP on `node:dgram`. */
export const layer: Layer.Layer<Socket> = Layer.sync(Socket, () => makeSocket(false))
