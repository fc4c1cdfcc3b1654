// curl through proxy, and http-get, against Node's HTTP servers.
import { createHash, randomBytes } from "node:crypto"
import * as http from "node:http"
import * as https from "node:https"
import { describe, expect, it } from "vitest"
import { runExample, runProgram } from "./support/example.js"
import { credentials, listenOn, startServer } from "./support/servers.js"

const BODY = randomBytes(100e6)
const SMALL = BODY.subarray(0, 3e6)
const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex")

const routes = {
  "/large": (response) => response.end(BODY),
  "/sized": (response) => response.end(SMALL),
  "/chunked": (response) => {
    response.writeEarlyHints({ link: "</a>; rel=preload" })
    for (let at = 0; at < SMALL.length; at += 70_001) response.write(SMALL.subarray(at, at + 70_001))
    response.addTrailers({ Checked: "yes" })
    response.end()
  },
  "/cut": (response) => response.write("part", () => response.socket.end()),
}

describe.each([
  ["http", "tcp"],
  ["https", "tls"],
])("over %s", (protocol, scheme) => {
  const start = async () => {
    const { identity, paths } = credentials()
    const answer = (request, response) => routes[request.url](response)
    const port = await listenOn(scheme === "tls" ? https.createServer(identity, answer) : http.createServer(answer))
    return { paths, host: `127.0.0.1:${port}` }
  }

  it("curl gets 100 MB through proxy unchanged", async () => {
    const { paths, host } = await start()
    const tls = scheme === "tls" ? ["--cert", paths.cert, "--key", paths.key, "--ca", paths.ca] : []
    const { port } = await startServer("proxy", [...tls, `${scheme}://${host}`])
    const url = `${protocol}://127.0.0.1:${port}/large`
    const { code, stderr, bytes } = await runProgram("curl", ["-qsS", "--noproxy", "*", "--cacert", paths.ca, url])
    expect({ code, stderr, hash: hashOf(bytes) }).toEqual({ code: 0, stderr: "", hash: hashOf(BODY) })
  })

  it.each([
    ["/sized", 0, SMALL],
    ["/chunked", 0, SMALL],
    ["/cut", 1, "part"],
  ])("http-get of %s exits with %i", async (path, wanted, body) => {
    const { paths, host } = await start()
    const { code, bytes } = await runExample("http-get", ["--ca", paths.ca, `${protocol}://${host}${path}`])
    expect({ code, hash: hashOf(bytes) }).toEqual({ code: wanted, hash: hashOf(body) })
  })
})
