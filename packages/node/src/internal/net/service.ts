import type { Socket } from "@effect-io/core/Socket"
import { connect } from "./connect.js"
import { listen } from "./listen.js"
import { openUdp } from "./udp.js"

/** @param portable Keep to Node's documented API, even where the faster way is there. */
export const makeSocket = (portable: boolean): Socket => ({
  connect: (endpoint, options) => connect(endpoint, { ...options, portable }),
  listen: (endpoint, options) => listen(endpoint, { ...options, portable }),
  openUdp,
})
