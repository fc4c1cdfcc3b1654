// The far ends of the network jobs. They are the same for every contender.
import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net"
import { LOOPBACK, MESSAGE } from "../task.js"

export const listen = async (serve?: (socket: Socket) => unknown): Promise<{ server: Server; port: number }> => {
  const server = createServer({ allowHalfOpen: true, noDelay: true }, serve).listen(0, LOOPBACK)
  await once(server, "listening")
  return { server, port: (server.address() as AddressInfo).port }
}

export const echo = (socket: Socket): void => {
  socket.on("data", (chunk) => socket.write(chunk)).on("end", () => socket.end())
}

const BLOCK = Buffer.alloc(1 << 20, "x")

export const send = async (socket: Socket, length: number): Promise<void> => {
  for (let left = length; left > 0; left -= BLOCK.length) {
    if (!socket.write(BLOCK.subarray(0, left))) await once(socket, "drain")
  }
  socket.end()
}

/** Asks the server behind a proxy for its bytes, and counts them. */
export const download = async (port: number): Promise<string> => {
  let total = 0
  const onread = { buffer: Buffer.allocUnsafe(BLOCK.length), callback: (count: number) => (total += count) > 0 }
  await once(connect({ port, host: LOOPBACK, allowHalfOpen: true, onread }).end("go"), "close")
  return `${total} bytes`
}

/** Makes `count` connections, one after another. Each sends one message, and reads the answer to its end. */
export const visit = async (port: number, count: number): Promise<string> => {
  let total = 0
  for (let index = 0; index < count; index++) {
    const socket = connect({ port, host: LOOPBACK, noDelay: true }).on("data", (chunk) => (total += chunk.length))
    socket.write(MESSAGE)
    await once(socket, "close")
  }
  return `${total} bytes`
}
