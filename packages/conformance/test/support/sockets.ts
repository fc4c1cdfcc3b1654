import { MemorySocket } from "@effect-io/testing"
import { nodeSockets } from "../../../node/test/support/sockets.js"

/** Every implementation of `Socket`. The socket suites run over each. */
export const sockets = [...nodeSockets, { name: "MemorySocket", layer: MemorySocket.layer }]
