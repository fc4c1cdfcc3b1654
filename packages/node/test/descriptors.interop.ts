import { expect, it } from "vitest"
import { runProgram } from "./support/socketProgram.js"

it("serve outlasts a process that has run out of descriptors", async () => {
  const output = await runProgram(
    `
    const listener = yield* Socket.listen(["127.0.0.1", 0])
    yield* Effect.forkScoped(Socket.serve(listener, (connection) => Copy.copy(connection, connection)))
    const echo = Effect.gen(function* () {
      const connection = yield* Socket.connect(listener.address)
      yield* Writer.writeAll(connection, "echoed")
      yield* connection.shutdown
      return yield* Reader.readToString(connection)
    }).pipe(Effect.scoped, Effect.catchAll((error) => Effect.succeed(error._tag)))
    const results = []
    const hoard = []
    try {
      for (;;) hoard.push(Fs.openSync("/dev/null"))
    } catch {
      results.push(yield* echo)
    }
    // Room for the client's end, and none for the server's.
    Fs.closeSync(hoard.pop())
    results.push((yield* echo) === "echoed")
    hoard.forEach((fd) => Fs.closeSync(fd))
    console.log(...results, yield* echo)`,
    ["sh", "-c", 'ulimit -n 512 && exec "$@"', "sh"],
  )
  expect(output.trim().split("\n").at(-1)).toBe("TooManyOpenFiles false echoed")
})
