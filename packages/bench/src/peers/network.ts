import { once } from "node:events"
import { connect, type Socket } from "node:net"
import { echo, listen, visit } from "../harness/otherSide.js"
import { type Contender, LOOPBACK, MESSAGE } from "../task.js"

export const dataEvents: Contender = async ({ port }) => {
  let total = 0
  const socket = connect(port, LOOPBACK).on("data", (chunk) => (total += chunk.length))
  await once(socket, "end")
  return `${total} bytes`
}

export const pipes: Contender = async ({ port, announce }) => {
  const listener = await listen()
  announce(listener.port)
  const [client] = (await once(listener.server, "connection")) as [Socket]
  const upstream = connect({ port, host: LOOPBACK, allowHalfOpen: true, noDelay: true })
  client.pipe(upstream).pipe(client)
  await Promise.all([once(client, "close"), once(upstream, "close")])
  listener.server.close()
}

const converse = async (port: number, count: number): Promise<string> => {
  const socket = connect({ port, host: LOOPBACK, noDelay: true })
  let total = 0
  socket.on("data", (chunk) => {
    total += chunk.length
    if (total === count * MESSAGE.length) socket.end()
    else if (total % MESSAGE.length === 0) socket.write(MESSAGE)
  })
  socket.write(MESSAGE)
  await once(socket, "close")
  return `${total} bytes`
}

export const roundTrips: Contender = ({ port, count }) => converse(port, count)

export const bothEnds: Contender = async ({ count }) => {
  const { server, port } = await listen(echo)
  return converse(port, count).finally(() => server.close())
}

export const shortConnections: Contender = async ({ count }) => {
  const { server, port } = await listen((socket) => socket.once("data", (request) => socket.end(request)))
  return visit(port, count).finally(() => server.close())
}
