import { Reader, Socket, Writer } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { randomUUID } from "node:crypto"
import { onLinux } from "../../../test/support/systems.js"
import { fails, gives } from "../../core/test/support/running.js"
import { socketPathOf } from "../../node/src/internal/net/socketPath.js"
import { sockets } from "./support/sockets.js"

describe.runIf(onLinux).each(sockets)("an abstract Unix socket on $name", ({ layer }) => {
  it.live("is listened on and connected to, and its name is free again after the close", () =>
    Effect.gen(function* () {
      const address = `unix://\0effect-io/${randomUUID()}`
      yield* fails(Socket.connect(address), "ConnectionRefused")
      const listener = yield* Socket.listen(address)
      expect([listener.address, listener.port]).toEqual([address, undefined])
      yield* fails(Socket.listen(address), "AddrInUse")
      const client = yield* Socket.connect(listener.address)
      yield* Effect.andThen(Writer.writeAll(client, "hello"), client.shutdown)
      yield* gives(Reader.readToString(yield* listener.accept), "hello")
      yield* Effect.andThen(listener.close, Socket.listen(address))
      for (const bad of ["unix://\0", "unix://\0a\0b"]) yield* fails(Socket.listen(bad), "InvalidInput")
    }).pipe(Effect.scoped, Effect.provide(layer)),
  )
})

it("an abstract name needs Linux, and has up to 107 bytes", () => {
  const longest = `\0${"a".repeat(107)}`
  expect(socketPathOf("linux", longest, process.cwd)).toEqual({ path: longest, absolute: longest })
  expect(socketPathOf("linux", `${longest}a`, process.cwd)).toContain("108 bytes")
  expect(socketPathOf("darwin", "\0a", process.cwd)).toContain("only Linux")
})
