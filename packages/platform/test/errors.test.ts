import { IoError } from "@effect-io/core"
import { FromPlatform, ToPlatform } from "@effect-io/platform"
import { BadArgument, SystemError } from "@effect/platform/Error"
import { SocketCloseError, SocketGenericError } from "@effect/platform/Socket"
import { describe, expect, it } from "@effect/vitest"

const errno = (code, more = {}) => Object.assign(new Error(`${code}: from the system`), { code, ...more })
const system = (reason, cause) =>
  new SystemError({ module: "FileSystem", method: "open", pathOrDescriptor: "a.txt", reason, cause })

describe("ToPlatform.error", () => {
  it.each([
    ["ENOENT", "NotFound"],
    ["EACCES", "PermissionDenied"],
    ["EEXIST", "AlreadyExists"],
    ["EISDIR", "BadResource"],
    ["ENOTDIR", "BadResource"],
    ["ELOOP", "BadResource"],
    ["EBUSY", "Busy"],
    ["ENOSPC", "Unknown"],
    ["EINVAL", "Unknown"],
  ])("%s has the reason %s, and keeps its errno", (code, reason) => {
    expect(ToPlatform.error(IoError.fromCode(code, { operation: "open", path: "a.txt" }))).toMatchObject({
      _tag: "SystemError",
      reason,
      module: "FileSystem",
      method: "open",
      pathOrDescriptor: "a.txt",
      cause: { code },
    })
  })

  it("makes a bad argument a BadArgument, of the module and method that are named", () => {
    const error = ToPlatform.error(new IoError.InvalidInput({ reason: "too big" }), { module: "Stream", method: "run" })
    expect([error._tag, error.message]).toEqual(["BadArgument", "Stream.run: too big"])
  })
})

describe("FromPlatform.error", () => {
  it.each([
    ["Unknown", errno("ENOSPC"), "StorageFull", "ENOSPC"],
    ["Unknown", errno("EPIPE"), "BrokenPipe", "EPIPE"],
    ["BadResource", errno("ENOTDIR"), "NotADirectory", "ENOTDIR"],
    ["Unknown", errno("ERR_FS_EISDIR", { info: { code: "EISDIR" } }), "IsADirectory", "EISDIR"],
    ["Unknown", errno("EIO"), "Other", "EIO"],
    ["NotFound", errno("NoSuchKey"), "NotFound", "NoSuchKey"],
    ["Busy", undefined, "ResourceBusy", undefined],
  ])("%s with %s is %s", (reason, cause, tag, code) => {
    const theirs = system(reason, cause)
    const ours = FromPlatform.error(theirs)
    expect([ours._tag, ours.code, ours.operation, ours.path]).toEqual([tag, code, "open", "a.txt"])
    expect(ours.cause).toBe(theirs)
  })

  it("makes a BadArgument InvalidInput, with the words of its cause and the details that are given", () => {
    const theirs = new BadArgument({ module: "FileSystem", method: "open", cause: new TypeError("no such flag") })
    const ours = FromPlatform.error(theirs, { path: "b" })
    expect([ours._tag, ours.message]).toEqual(["InvalidInput", 'open "b": no such flag'])
  })

  it.each([
    [new SocketGenericError({ reason: "Open", cause: errno("ECONNREFUSED") }), "ConnectionRefused", "connect"],
    [new SocketGenericError({ reason: "OpenTimeout", cause: "late" }), "TimedOut", "connect"],
    [new SocketGenericError({ reason: "Write", cause: errno("EPIPE") }), "BrokenPipe", "write"],
    [new SocketCloseError({ reason: "Close", code: 1006 }), "ConnectionReset", "read"],
  ])("the socket's %s is %s", (theirs, tag, operation) => {
    expect(FromPlatform.error(theirs)).toMatchObject({ _tag: tag, operation })
  })

  it("gives back the very error that ToPlatform.error was given", () => {
    for (const ours of [new IoError.StorageFull({ transferred: 3 }), new IoError.InvalidInput()]) {
      expect(FromPlatform.error(ToPlatform.error(ours))).toBe(ours)
    }
  })

  it("changes only the given details of one that was ours", () => {
    const theirs = ToPlatform.error(IoError.fromCode("ENOENT", { operation: "stat", path: "a" }))
    const ours = FromPlatform.error(theirs, { operation: "open" })
    expect([ours._tag, ours.operation, ours.path, ours.code]).toEqual(["NotFound", "open", "a", "ENOENT"])
  })
})
