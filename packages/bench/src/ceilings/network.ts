// Node has no blocking sockets. Its ceiling is `onread`, which reads into one buffer and skips the streams.
import { once } from "node:events"
import { connect } from "node:net"
import { type Contender, LOOPBACK, MESSAGE, readBuffer } from "../task.js"

export const receive: Contender = async ({ port }) => {
  let total = 0
  const callback = (count: number): boolean => (total += count) > 0
  await once(connect({ port, host: LOOPBACK, onread: { buffer: readBuffer(1 << 20), callback } }), "end")
  return `${total} bytes`
}

export const roundTrips: Contender = async ({ port, count }) => {
  let total = 0
  const callback = (received: number): boolean => {
    total += received
    if (total === count * MESSAGE.length) socket.end()
    else if (total % MESSAGE.length === 0) socket.write(MESSAGE)
    return true
  }
  const socket = connect({ port, host: LOOPBACK, noDelay: true, onread: { buffer: Buffer.allocUnsafe(64), callback } })
  socket.write(MESSAGE)
  await once(socket, "close")
  return `${total} bytes`
}
