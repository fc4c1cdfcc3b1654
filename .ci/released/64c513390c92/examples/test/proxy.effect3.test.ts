import { once } from "node:events"
import { createServer } from "node:net"
import { createServer as createTlsServer } from "node:tls"
import { expect, it } from "vitest"
import { pattern } from "../../test/support/network.js"
import { runExample } from "./support/example.js"
import { connectTo, credentials, listenOn, received, startServer } from "./support/servers.js"

const RESET = { code: "ECONNRESET" }

const startProxy = async () => {
  const target = createServer({ allowHalfOpen: true })
  const proxy = await startServer("proxy", [`tcp://127.0.0.1:${await listenOn(target)}`])
  const connect = async () => {
    const client = connectTo(proxy.port)
    const [server] = await once(target, "connection")
    client.write("hello")
    await once(server, "data")
    return [client, server]
  }
  return { proxy, connect }
}

it("passes on a half-close or a reset from either side, and resets both when it is stopped", async () => {
  const { proxy, connect } = await startProxy()
  expect(proxy.address).toMatch(/^tcp:\/\/127\.0\.0\.1:/)
  const data = pattern(5e6)
  for (const order of [(pair) => pair, (pair) => pair.reverse()]) {
    const [first, second] = order(await connect())
    first.end(data)
    expect((await received(second)).equals(data)).toBe(true)
    second.end(data)
    expect((await received(first)).equals(data)).toBe(true)

    const [rude, other] = order(await connect())
    rude.resetAndDestroy()
    await expect(received(other)).rejects.toMatchObject(RESET)
  }

  const ends = (await connect()).map((socket) => received(socket).catch((error) => error))
  proxy.child.kill("SIGTERM")
  expect(await Promise.all(ends)).toMatchObject([RESET, RESET])
  expect(await proxy.done).toMatchObject({ code: 0 })
})

it("resets the client if the target cannot be trusted, and says why", async () => {
  const port = await listenOn(createTlsServer(credentials().identity))
  const proxy = await startServer("proxy", [`tls://127.0.0.1:${port}`])
  await expect(received(connectTo(proxy.port))).rejects.toMatchObject(RESET)
  await proxy.waitFor(/certificate/)
})

it.each([
  [[], "name one target"],
  [["--cert", "cert", "unix://target"], "--cert and --key go together"],
  [["--ca", "ca", "unix://target"], "--ca needs a tls:// target"],
])("refuses the arguments %j", async (args, message) => {
  expect(await runExample("proxy", args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
})
