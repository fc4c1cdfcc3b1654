// The decisions about processes and sockets that depend on the system. Each takes the platform, so all run anywhere.
import { Socket } from "@effect-io/core"
import { NodeSocket } from "@effect-io/node"
import * as Effect from "effect/Effect"
import { connect } from "node:net"
import { describe, expect, it, vi } from "vitest"
import { invocationOf } from "../../../scripts/lib/invocation.js"
import { LOOPBACK, testsOn } from "../../../test/support/network.js"
import { onLinux } from "../../../test/support/systems.js"
import { socketPathOf } from "../src/internal/net/socketPath.js"
import { undeliveredOf } from "../src/internal/net/tcpQueues.js"
import { fixedLocalAddress } from "../src/internal/net/wire.js"
import { environmentOf, variableOf } from "../src/internal/process/environment.js"
import { candidatesOf, isBatchFile } from "../src/internal/process/program.js"
import { event } from "./support/sockets.js"

describe("a child's environment", () => {
  const inherited = { PATH: "old", Temp: "t" }
  const env = { Path: "new", TEMP: undefined }

  it("has one spelling of each name on Windows, where the option wins", () => {
    const merged = environmentOf("win32", inherited, { env })
    expect(merged).toEqual({ Path: "new" })
    expect(variableOf("win32", merged, "PATH")).toBe("new")
  })

  it.each(["linux", "darwin"])("tells the spellings apart on %s", (platform) => {
    const merged = environmentOf(platform, inherited, { env })
    expect(merged).toEqual({ PATH: "old", Path: "new", Temp: "t" })
    expect(variableOf(platform, merged, "Path")).toBe("new")
  })
})

describe("a command", () => {
  it("is a batch file only on Windows, however its name is spelled", () => {
    const batchFiles = ["npm.cmd", "C:\\a b\\RUN.BAT", "a.cmd.", "a.bat . "]
    const names = [...batchFiles, "cmd", "cmd.exe", "a.cmd\\b", "a.batch"]
    expect(names.filter((name) => isBatchFile("win32", name))).toEqual(batchFiles)
    expect(names.filter((name) => isBatchFile("linux", name) || isBatchFile("darwin", name))).toEqual([])
  })

  it("is looked for on the PATH, unless it is a path", () => {
    expect(candidatesOf("linux", "x", "/w", "/a::b")).toEqual(["/a/x", "/w/x", "/w/b/x"])
    expect(candidatesOf("darwin", "x", "/w")).toEqual(["/usr/bin/x", "/bin/x"])
    expect(candidatesOf("linux", "l/../x", "/w", "/a")).toEqual(["/w/l/../x"])
  })

  it("may have meant a batch file on Windows", () => {
    const found = candidatesOf("win32", "npm", "C:\\w", '"D:\\a b";')
    expect(found).toEqual(["C:\\w\\npm.bat", "C:\\w\\npm.cmd", "D:\\a b\\npm.bat", "D:\\a b\\npm.cmd"])
    expect(candidatesOf("win32", "bin\\x", "C:\\w", "D:\\a")).toEqual(["C:\\w\\bin\\x.bat", "C:\\w\\bin\\x.cmd"])
  })
})

describe("the path of a Unix socket", () => {
  const pathOn = (platform, path, cwd = "/w") => socketPathOf(platform, path, () => cwd)

  it.each([
    ["linux", 107],
    ["darwin", 103],
  ])("on %s has %i bytes at most, and is relative only if it must be", (platform, most) => {
    expect(pathOn(platform, "x".repeat(most - 3)).path).toBe(`/w/${"x".repeat(most - 3)}`)
    expect(pathOn(platform, "x".repeat(most)).path).toBe("x".repeat(most))
    expect(pathOn(platform, `é${"x".repeat(most - 1)}`)).toContain(`${most + 1} bytes`)
    expect(pathOn(platform, "../s").path).toBe("/s")
    expect(pathOn(platform, "s", "/caf\ufffd").path).toBe("s")
  })

  it("on Windows is a named pipe, or the message says so", () => {
    const pipe = `\\\\.\\pipe\\${"x".repeat(200)}`
    expect(pathOn("win32", pipe).path).toBe(pipe)
    for (const path of ["app.sock", "C:\\app.sock"]) expect(pathOn("win32", path)).toContain("unix://\\\\.\\pipe\\NAME")
  })
})

testsOn(NodeSocket.layer).runIf(onLinux)("only Linux is asked for the queues of a connection", function* () {
  const socket = connect((yield* Socket.listen(LOOPBACK)).port, "127.0.0.1")
  yield* Effect.addFinalizer(() => Effect.sync(() => socket.destroy()))
  yield* event(socket, "connect")
  const queuesOn = (platform) => Effect.promise(() => undeliveredOf(platform, socket))
  expect(yield* queuesOn("linux")).toEqual({ unacknowledged: 0, unread: 0 })
  expect([yield* queuesOn("darwin"), yield* queuesOn("win32")]).toEqual([undefined, undefined])
})

testsOn(NodeSocket.layer).runIf(onLinux)("asking under fake timers does not stall later questions", function* () {
  const socket = connect((yield* Socket.listen(LOOPBACK)).port, "127.0.0.1")
  yield* Effect.addFinalizer(() => Effect.sync(() => socket.destroy()))
  yield* event(socket, "connect")
  const queues = Effect.promise(() => undeliveredOf("linux", socket))
  vi.useFakeTimers({ toFake: ["setTimeout"] })
  yield* Effect.ensuring(
    queues,
    Effect.sync(() => vi.useRealTimers()),
  )
  expect(yield* queues).toEqual({ unacknowledged: 0, unread: 0 })
})

it("the project's scripts quote the arguments of npx on Windows, and use no shell elsewhere", () => {
  const args = ["pack", "C:\\A & B\\"]
  expect(invocationOf("win32", "npx", args)).toEqual({ command: 'npx "pack" "C:\\A & B\\\\"', args: [], shell: true })
  expect(() => invocationOf("win32", "npx", ["%PATH%"])).toThrow("cmd.exe")
  expect(invocationOf("win32", "git", args)).toEqual({ command: "git", args, shell: false })
  expect(invocationOf("darwin", "npx", args)).toEqual({ command: "npx", args, shell: false })
})

it.each([
  ["127.0.0.1", "tcp://127.0.0.1:80"],
  ["::1", "tcp://[::1]:80"],
  ["::ffff:127.0.0.1", "tcp://127.0.0.1:80"],
  ["0.0.0.0", undefined],
  ["::", undefined],
  ["::ffff:0.0.0.0", undefined],
])("the connections of a listener on %s share the local address %s", (address, expected) => {
  expect(fixedLocalAddress({ address, port: 80 })).toBe(expected)
})
