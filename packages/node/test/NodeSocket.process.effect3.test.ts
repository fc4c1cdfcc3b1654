import { describe, expect, it } from "vitest"
import { runProgram } from "./support/socketProgram.js"

describe("a process that uses sockets", () => {
  it("ends with its scope, though a peer never closes and a handshake never ends (H4)", async () => {
    const output = await runProgram(`
      const peer = Net.createServer({ allowHalfOpen: true }, (socket) => socket.unref()).listen(0, "127.0.0.1").unref()
      yield* Effect.promise(() => once(peer, "listening"))
      const address = ["127.0.0.1", peer.address().port]
      yield* Writer.writeAll(yield* Socket.connect(address, { linger: "1 hour" }), "output")
      yield* Effect.forkScoped(Socket.connect(address, { tls: { handshakeTimeout: "1 hour" } }))
      yield* Effect.forkScoped(Socket.serve(yield* Socket.listen(["127.0.0.1", 0]), () => Effect.never))
      yield* Effect.forkScoped((yield* Socket.bindUdp(["127.0.0.1", 0])).receive)
      yield* Effect.sleep(50)
      yield* Effect.fail("the end")`)
    expect(output).toBe("the end\n")
  })

  it("lives until a lingering close has ended, though nothing else would keep it alive", async () => {
    const output = await runProgram(`
      const peer = Net.createServer({ allowHalfOpen: true }, (socket) => socket.unref()).listen(0, "127.0.0.1").unref()
      yield* Effect.promise(() => once(peer, "listening"))
      // The later ones find the system's table of sockets just read, and so wait for the next reading.
      for (let round = 0; round < 3; round++) {
        const connection = yield* Socket.connect(["127.0.0.1", peer.address().port], { linger: "1 millis" })
        yield* Writer.writeAll(connection, "output")
        yield* connection.close
      }
      console.log("closed")`)
    expect(output).toBe("closed\n")
  })

  it("never gives one connection's bytes to another, even across an uncaught exception", async () => {
    const output = await runProgram(`
      process.on("uncaughtException", () => {})
      const listener = yield* Socket.listen(["127.0.0.1", 0])
      const pairs = yield* Effect.replicateEffect(Effect.all([Socket.connect(listener.address), listener.accept]), 2)
      const reads = yield* Effect.forEach(pairs, ([, server]) => Effect.fork(Effect.either(Reader.readExact(server, 1))))
      yield* Effect.sleep(10)
      // Throws between a read and the microtasks that follow it.
      let throws = 1
      createHook({
        before() {
          if (executionAsyncResource().constructor.name === "TCP" && throws-- > 0) process.nextTick(() => JSON.parse("{"))
        },
      }).enable()
      yield* Effect.forEach(pairs, ([client], index) => client.write(Uint8Array.of(index)))
      const results = yield* Effect.forEach(reads, (read) => read)
      console.log(throws < 1, results.every((result, index) => result.left?._tag === "Other" || result.right[0] === index))`)
    expect(output).toBe("true true\n")
  })
})
