// Lists a zip file, or prints a member. `zip/format.ts` describes the records.
import { Copy, FileSystem, Stdio } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Cli from "./support/cli.js"
import { extract, membersOf, ZipError } from "./zip/archive.js"

const help = `
Usage: unzip ARCHIVE [MEMBER]
Prints the names in a zip archive, or the content of MEMBER, whose CRC it checks. For -, it reads the standard input.
It reads stored and deflated members, data descriptors and Zip64. It refuses encryption, other methods, and split archives.
`

/** The directory comes last, so what cannot seek is first copied to a file. */
const openArchive = (path: string) =>
  Effect.gen(function* () {
    if (path !== "-" && (yield* FileSystem.stat(path)).type === "File") return yield* FileSystem.open(path)
    const copy = yield* FileSystem.tempFile()
    yield* Copy.copy(path === "-" ? yield* Stdio.stdin : yield* FileSystem.open(path), copy)
    return copy
  })

/** So that a name can neither forge a line nor drive the terminal. */
const printable = (name: string) =>
  name.replace(/[\\\p{Cc}]/gu, (char) =>
    char === "\\" ? "\\\\" : `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  )

const unzip = (path: string, name: string | undefined) =>
  Effect.gen(function* () {
    const file = yield* openArchive(path)
    const members = yield* membersOf(file)
    if (name === undefined) {
      for (const member of members) yield* Stdio.printLine(printable(member.name))
      return
    }
    const member = members.find((member) => member.name === name)
    if (member === undefined) return yield* new ZipError({ message: `there is no member ${printable(name)}` })
    yield* extract(file, member, yield* Stdio.stdout)
  }).pipe(
    Effect.catchTag(
      "ZipError",
      ({ message }) => new Cli.Failure({ message: `${path === "-" ? "<stdin>" : path}: ${message}` }),
    ),
  )

Cli.run({ name: "unzip", help }, ({ positionals: [path, name, ...more] }) =>
  Effect.gen(function* () {
    if (path === undefined || more.length > 0) {
      return yield* new Cli.UsageError({ message: "name an archive, and at most one member" })
    }
    yield* unzip(path, name)
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)
