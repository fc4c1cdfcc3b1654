import { IoError } from "@effect-io/core"
import { FromPlatform, ToPlatform } from "@effect-io/platform/v4"
import { describe, expect, it } from "@effect/vitest"
import { badArgument, systemError } from "effect/PlatformError"
import * as Socket from "effect/socket/Socket"
import { SocketServerError, SocketServerOpenError } from "effect/socket/SocketServer"

const errno = (code) => Object.assign(new Error(`${code}: from the system`), { code })
const origin = { module: "FileSystem", method: "open" }
const system = (_tag, cause) => systemError({ ...origin, _tag, pathOrDescriptor: "a.txt", cause })
const socket = (reason) => new Socket.SocketError({ reason })

describe("ToPlatform.error", () => {
  it.each([
    ["ENOENT", "NotFound"],
    ["ENOTEMPTY", "DirectoryNotEmpty"],
    ["EISDIR", "BadResource"],
    ["ENOSPC", "Unknown"],
    ["EINVAL", "Unknown"],
  ])("%s has the reason %s, keeps its errno, and comes back as it was", (code, _tag) => {
    const ours = IoError.fromCode(code, { operation: "open", path: "a.txt" })
    const theirs = ToPlatform.error(ours)
    expect(theirs).toMatchObject({ reason: { ...origin, _tag, pathOrDescriptor: "a.txt" }, cause: { code } })
    expect(FromPlatform.error(theirs)).toBe(ours)
  })

  it("makes a bad argument a BadArgument, of the module and method that are named", () => {
    const error = ToPlatform.error(new IoError.InvalidInput({ reason: "too big" }), { module: "Csv", method: "run" })
    expect([error.reason._tag, error.message]).toEqual(["BadArgument", "Csv.run: too big"])
  })
})

describe("FromPlatform.error", () => {
  it.each([
    ["StorageFull", "open", system("Unknown", errno("ENOSPC"))],
    ["DirectoryNotEmpty", "open", system("DirectoryNotEmpty")],
    ["InvalidInput", "open", badArgument(origin)],
    [
      "ConnectionRefused",
      "connect",
      socket(new Socket.SocketOpenError({ kind: "Unknown", cause: errno("ECONNREFUSED") })),
    ],
    ["TimedOut", "connect", socket(new Socket.SocketOpenError({ kind: "Timeout", cause: "late" }))],
    ["BrokenPipe", "write", socket(new Socket.SocketWriteError({ cause: errno("EPIPE") }))],
    ["ConnectionReset", "read", socket(new Socket.SocketCloseError({ code: 1006 }))],
    ["TlsFailed", "startTls", socket(new Socket.SocketUpgradeError({ cause: errno("CERT_HAS_EXPIRED") }))],
    ["Unsupported", "startTls", socket(new Socket.SocketUpgradeError({}))],
    [
      "AddrInUse",
      "listen",
      new SocketServerError({ reason: new SocketServerOpenError({ cause: errno("EADDRINUSE") }) }),
    ],
  ])("gives %s in %s", (_tag, operation, theirs) => {
    const ours = FromPlatform.error(theirs)
    expect([ours._tag, ours.operation]).toEqual([_tag, operation])
    expect(ours.cause).toBe(theirs)
  })

  it("takes their path, unless another is given", () => {
    const theirs = system("NotFound")
    expect([FromPlatform.error(theirs).path, FromPlatform.error(theirs, { path: "b" }).path]).toEqual(["a.txt", "b"])
  })
})
