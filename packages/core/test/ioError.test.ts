import { IoError } from "@effect-io/core"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { utf8 } from "./support/doubles.js"
import { readFileSync } from "node:fs"

const kinds = Object.keys({ ...IoError }).filter((name) => /^[A-Z]/.test(name))

describe("the kinds", () => {
  it("are forty", () => expect(kinds).toHaveLength(40))

  it.effect("are errors that catchTag picks, each with its own message", () =>
    Effect.gen(function* () {
      const messages = new Set()
      for (const tag of kinds) {
        const error = tag === "IntoInnerError" ? new IoError[tag]({ error: 1, writer: 2 }) : new IoError[tag]()
        expect([error._tag, error.name, error instanceof Error, IoError.isIoError(error)]).toEqual([
          tag,
          tag,
          true,
          true,
        ])
        const raise = Effect.gen(function* () {
          return yield* error
        })
        messages.add(yield* Effect.catchTag(raise, tag, (caught) => Effect.succeed(caught.message)))
      }
      expect(messages.size).toBe(kinds.length)
    }),
  )

  it.each([
    [{}, "no such file or directory"],
    [{ operation: "open" }, "open: no such file or directory"],
    [{ operation: "open", path: "a b", code: "ENOENT" }, 'open "a b": no such file or directory (ENOENT)'],
    [{ address: "tcp://h:1", reason: "gone" }, '"tcp://h:1": gone'],
    [{ reason: "ENOENT twice", code: "ENOENT" }, "ENOENT twice"],
    [{ path: "a\nb\u001b" }, '"a\\nb\\u001b": no such file or directory'],
    [{ operation: "open", message: "my own" }, "my own"],
    [{ message: undefined }, "no such file or directory"],
  ])("describe %j", (details, message) => expect(new IoError.NotFound(details).message).toBe(message))

  it("keep their own fields", () => {
    expect(new IoError.WriterPanicked().buffered).toEqual(new Uint8Array(0))
    expect(new IoError.WriterPanicked({ buffered: utf8("a") }).buffered).toEqual(utf8("a"))
    const { error, writer, cause } = new IoError.IntoInnerError({ error: "why", writer: "who" })
    expect([error, writer, cause]).toEqual(["why", "who", "why"])
  })
})

it.each([null, undefined, "Interrupted", { _tag: "Interrupted" }, new Error("x")])("isIoError refuses %o", (value) =>
  expect(IoError.isIoError(value)).toBe(false),
)

describe("fromCode", () => {
  it.each(
    Object.entries({
      Interrupted: "EINTR",
      WouldBlock: "EAGAIN EWOULDBLOCK",
      TimedOut: "ETIMEDOUT ERR_SOCKET_CONNECTION_TIMEOUT ERR_HTTP_REQUEST_TIMEOUT",
      InvalidInput:
        "EINVAL E2BIG EMSGSIZE ERR_INVALID_ARG_TYPE ERR_INVALID_ARG_VALUE ERR_OUT_OF_RANGE ERR_SOCKET_BAD_PORT",
      InvalidData: "Z_DATA_ERROR Z_NEED_DICT ERR__ERROR_FORMAT_PADDING_1",
      UnexpectedEof: "Z_BUF_ERROR",
      BrokenPipe: "EPIPE ESHUTDOWN ERR_STREAM_WRITE_AFTER_END",
      NotSeekable: "ESPIPE",
      NotFound: "ENOENT",
      PermissionDenied: "EACCES EPERM ERR_ACCESS_DENIED",
      AlreadyExists: "EEXIST",
      NotADirectory: "ENOTDIR",
      IsADirectory: "EISDIR",
      DirectoryNotEmpty: "ENOTEMPTY",
      FilesystemLoop: "ELOOP",
      InvalidFilename: "ENAMETOOLONG",
      ReadOnlyFilesystem: "EROFS",
      StorageFull: "ENOSPC EDQUOT",
      FileTooLarge: "EFBIG",
      CrossesDevices: "EXDEV",
      ResourceBusy: "EBUSY ETXTBSY",
      TooManyOpenFiles: "EMFILE ENFILE",
      ConnectionRefused: "ECONNREFUSED",
      ConnectionReset: "ECONNRESET ENETRESET",
      ConnectionAborted: "ECONNABORTED",
      NotConnected: "ENOTCONN EDESTADDRREQ",
      AddrInUse: "EADDRINUSE",
      AddrNotAvailable: "EADDRNOTAVAIL",
      HostNotFound: "ENOTFOUND EAI_NONAME EAI_NODATA EAI_AGAIN EAI_FAIL EAI_ADDRFAMILY",
      HostUnreachable: "EHOSTUNREACH EHOSTDOWN",
      NetworkUnreachable: "ENETUNREACH ENETDOWN ENONET",
      Unsupported: "ENOSYS ENOTSUP EOPNOTSUPP EAFNOSUPPORT EPROTONOSUPPORT ESOCKTNOSUPPORT",
      Other: "EIO constructor Z_MEM_ERROR ERR__ERROR_ALLOC_CONTEXT_MAP",
    }),
  )("gives %s for %s", (tag, codes) => {
    for (const code of codes.split(" ")) {
      const error = IoError.fromCode(code, { path: "p" })
      expect([error._tag, error.code, error.path]).toEqual([tag, code, "p"])
    }
  })
})

describe("fromUnknown", () => {
  it("leaves an IoError as it is", () => {
    const error = new IoError.Closed()
    expect(IoError.fromUnknown(error, { operation: "read" })).toBe(error)
  })

  it.each([
    [Object.assign(new Error("raw"), { code: "EPIPE" }), "BrokenPipe", "read: the other end no longer reads (EPIPE)"],
    [Object.assign(new Error("raw"), { code: "EODD" }), "Other", "read: raw (EODD)"],
    [Object.assign(new Error("raw"), { code: 7 }), "Other", "read: raw"],
    [Object.assign(new Error("raw"), { code: "Z_DATA_ERROR" }), "InvalidData", "read: raw (Z_DATA_ERROR)"],
    ["text", "Other", "read: text"],
    [null, "Other", "read: null"],
  ])("makes an error of case %#", (thrown, tag, message) => {
    const error = IoError.fromUnknown(thrown, { operation: "read" })
    expect([error._tag, error.message]).toEqual([tag, message])
    expect(error.cause).toBe(thrown)
  })
})

it("the groups are those of the manual, and hold nothing but our errors", () => {
  const manual = readFileSync(new URL("../../../docs/errors.md", import.meta.url), "utf8").split("\n")
  const listed = (start) =>
    manual
      .find((line) => line.startsWith(start))
      .match(/(?<=`)[A-Z]\w+(?=`)/g)
      .toSorted()
  const errors = Object.values(IoError).flatMap((Kind) => (Kind.prototype instanceof Error ? [new Kind({})] : []))
  const groups = { Files: "isFileError", Network: "isNetworkError", Data: "isDataError", Transient: "isTransient" }
  for (const [group, name] of Object.entries(groups)) {
    const tags = errors.filter(IoError[name]).map(({ _tag }) => _tag)
    expect(tags.toSorted()).toEqual(listed(group === "Transient" ? group : `| ${group}`))
    expect([null, tags[0], { _tag: tags[0] }].filter(IoError[name])).toEqual([])
  }
})
