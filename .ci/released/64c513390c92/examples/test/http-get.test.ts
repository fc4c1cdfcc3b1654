import { BufReader, Cursor, Reader } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { createServer } from "node:net"
import { createServer as createTlsServer } from "node:tls"
import { copyBody, readHead } from "../src/http/response.js"
import { runExample, startExample } from "./support/example.js"
import { credentials, listenOn } from "./support/servers.js"

const OK = "HTTP/1.1 200 OK\r\n"
const CHUNKED = `${OK}Transfer-Encoding: Chunked\r\n\r\n`

/** The body, or the message of the failure. */
const outcome = (chunks) =>
  Effect.gen(function* () {
    const input = yield* BufReader.make(Reader.fromIterable(chunks.map((chunk) => Buffer.from(chunk, "latin1"))))
    const output = Cursor.make()
    yield* copyBody(input, output, yield* readHead(input))
    return { body: Buffer.from(Cursor.bytes(output)).toString() }
  }).pipe(
    Effect.scoped,
    Effect.catchAll(({ message }) => Effect.succeed({ message })),
    Effect.runPromise,
  )

const WHOLE = [
  ["a length", `${OK}Name: caf\xe9\r\ncontent-LENGTH: 2\r\n\r\nhi`, "hi"],
  ["a length that is folded and repeated", `${OK}Content-Length:\r\n 2\r\nContent-Length: 2\r\n\r\nhi`, "hi"],
  ["extensions and trailers", `${CHUNKED}2;a="b"\r\nhi\r\n0A ;c\r\n0123456789\r\n0\r\nSum: 1\r\n\r\n`, "hi0123456789"],
  ["chunks and a length", `${OK}Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n`, "hi"],
  ["interim responses", `HTTP/1.1 100\r\n\r\nHTTP/1.1 103 \r\nLink: a\r\n\r\n${OK}Content-Length: 1\n\na`, "a"],
  ["status 204", "HTTP/1.1 204 No Content\r\n\r\n", ""],
  ["status 304", "HTTP/1.1 304 Not Modified\r\nContent-Length: 5\r\n\r\n", ""],
]

describe("a response", () => {
  it.each(WHOLE)("with %s ends where it says, and fails if it is cut anywhere", async (_, text, body) => {
    expect(await outcome([`${text}more`])).toEqual({ body })
    expect(await outcome([...text])).toEqual({ body })
    for (let cut = 0; cut < text.length; cut++) expect(await outcome([text.slice(0, cut)])).toHaveProperty("message")
  })

  it("with no length ends with the input", async () => {
    expect(await outcome(["HTTP/1.0 200 OK\r\n\r\nall ", "of it"])).toEqual({ body: "all of it" })
  })

  it.each([
    ["'\\x1b[2J' is not a status line", "\x1b[2J\r\n"],
    ["switches to a protocol", "HTTP/1.1 101 Switching Protocols\r\n\r\n"],
    ["16 interim responses", "HTTP/1.1 100 Continue\r\n\r\n".repeat(17)],
    ["is not a header", `${OK}Content-Length : 1\r\n\r\na`],
    ["bytes of headers", OK + "A: b\r\n".repeat(11_000)],
    ["bytes of headers", `${CHUNKED}0\r\n${"A: b\r\n".repeat(11_000)}`],
    ["limit", `${OK}A: ${"b".repeat(70_000)}`],
    ["'1, 12' is not a length", `${OK}Content-Length: 1\r\nContent-Length: 12\r\n\r\na`],
    ["'-1' is not a length", `${OK}Content-Length: -1\r\n\r\n`],
    ["'gzip, chunked' was not asked for", `${OK}Transfer-Encoding: gzip, chunked\r\n\r\n`],
    ["'0x1' is not the size", `${CHUNKED}0x1\r\n`],
    ["is not the size", `${CHUNKED}ffffffffffffffff\r\n`],
    ["longer than its size", `${CHUNKED}1\r\nab\r\n0\r\n\r\n`],
  ])("is refused: %s", async (reason, text) => {
    expect(await outcome([text])).toEqual({ message: expect.stringContaining(reason) })
  })
})

describe("the program", () => {
  const failure = (reason) => ({ code: 1, stderr: expect.stringMatching(reason) })
  const hostOf = async (answer) =>
    `127.0.0.1:${await listenOn(createServer((socket) => socket.once("data", (request) => answer(socket, request))))}`

  it("escapes the URL, and prints the body of a status that is a failure", async () => {
    const host = await hostOf((socket, request) => socket.end(`HTTP/1.1 404 Not Found\r\n\r\n${request}`))
    expect(await runExample("http-get", [`http://${host}/a b\r\nX: é?q=\r\n %0d#part`])).toMatchObject({
      ...failure("the status is 404"),
      stdout:
        `GET /a%20bX:%20%C3%A9?q=%20%0d HTTP/1.1\r\nHost: ${host}\r\n` +
        "Accept-Encoding: identity\r\nConnection: close\r\n\r\n",
    })
  })

  it("does not take a reset for the end of a body", async () => {
    let server
    const program = startExample("http-get", [
      `http://${await hostOf((socket) => (server = socket).write(`${OK}\r\npart`))}`,
    ])
    await program.waitFor(/part/)
    server.resetAndDestroy()
    expect(await program.done).toMatchObject(failure("reset"))
  })

  it("gives up on a silent server", async () => {
    const url = `http://${await hostOf(() => {})}`
    expect(await runExample("http-get", ["--timeout", "1", url])).toMatchObject(failure(/time|progress/))
  })

  it("verifies the certificate", async () => {
    const port = await listenOn(createTlsServer(credentials().identity))
    expect(await runExample("http-get", [`https://127.0.0.1:${port}`])).toMatchObject(failure("certificate"))
  })

  it("has no default URL, and takes none with a password", async () => {
    expect(await runExample("http-get")).toMatchObject({ code: 2 })
    const url = `http://me:secret@${await hostOf((socket) => socket.end())}`
    expect(await runExample("http-get", [url])).toMatchObject({
      code: 2,
      stderr: expect.not.stringContaining("secret"),
    })
  })
})
