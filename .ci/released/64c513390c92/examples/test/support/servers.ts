// Servers and clients on loopback, for the tests of the network examples. Each ends with its test.
import { once } from "node:events"
import { connect } from "node:net"
import { join } from "node:path"
import { onTestFinished } from "vitest"
import { makeAuthority } from "../../../test/support/certificates.js"
import { startExample, tempFolder } from "./example.js"

/** Starts an example that listens, and gives its `address` and `port` besides what `startExample` does. */
export const startServer = async (name, args) => {
  const program = startExample(name, args)
  const [, address, port] = await program.waitFor(/^Listening on (\S+:(\d+))\n/)
  return { ...program, address, port: Number(port) }
}

export const startKvServer = () => startServer("kv-server", ["--listen", "tcp://127.0.0.1:0"])

/** Makes one of Node's servers listen, and gives its port. */
export const listenOn = async (server) => {
  server.on("connection", (socket) => socket.on("error", () => {}))
  onTestFinished(() => void server.close())
  await once(server.listen(0, "127.0.0.1"), "listening")
  return server.address().port
}

export const connectTo = (port) => {
  const socket = connect({ port, host: "127.0.0.1", allowHalfOpen: true })
  onTestFinished(() => void socket.destroy())
  return socket
}

/** All that a socket receives. Unlike `for await`, it leaves the socket open. */
export const received = async (socket) => {
  const chunks = []
  await once(
    socket.on("data", (chunk) => chunks.push(chunk)),
    "end",
  )
  return Buffer.concat(chunks)
}

/** A server's `identity`, and the `paths` of its `cert`, its `key` and their `ca`. */
export const credentials = () => {
  const { ca, issue } = makeAuthority()
  const identity = issue()
  const folder = tempFolder({ ca, ...identity })
  return { identity, paths: { ca: join(folder, "ca"), cert: join(folder, "cert"), key: join(folder, "key") } }
}
