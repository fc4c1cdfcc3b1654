// Prints the lines that match. `Text` sees to byte-order marks, encodings and line ends, so this only looks at strings.
import * as BufReader from "@effect-io/core/BufReader"
import type { IoError } from "@effect-io/core/IoError"
import * as Reader from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as Text from "@effect-io/core/Text"
import * as Compression from "@effect-io/node/Compression"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as Cli from "./support/cli.js"
import { openInput, statInput } from "./support/inputs.js"

const help = `
Usage: grep [OPTION]... PATTERN [FILE]...
Prints the lines that match PATTERN, a JavaScript regular expression, as UTF-8. A FILE may be gzipped.
With no FILE, or for -, it reads the standard input.
The exit code is 0 if a line was selected, 1 if none was, and 2 after an error.

  -F, --fixed-strings   take PATTERN as plain text
  -i, --ignore-case     match upper and lower case alike
  -v, --invert-match    select the lines that do not match
  -n, --line-number     print the number of each line
  -c, --count           print only the number of selected lines
      --encoding LABEL  the encoding of files with no byte-order mark, such as windows-1252 (default: UTF-8)
      --lossy           read invalid bytes as U+FFFD, instead of stopping at them
`

const options = {
  "fixed-strings": { type: "boolean", short: "F" },
  "ignore-case": { type: "boolean", short: "i" },
  "invert-match": { type: "boolean", short: "v" },
  "line-number": { type: "boolean", short: "n" },
  count: { type: "boolean", short: "c" },
  encoding: { type: "string" },
  lossy: { type: "boolean" },
} as const

type Flags = Cli.Arguments<typeof options>["values"]

const compile = (pattern: string, flags: Flags) => {
  const source = flags["fixed-strings"] ? pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : pattern
  return Effect.try({
    try: () => new RegExp(source, flags["ignore-case"] ? "isu" : "su"),
    catch: (error) => new Cli.UsageError({ message: (error as Error).message }),
  })
}

/** Gzip starts with 1f 8b. The second byte is awaited only after the first, so a typed line is not held up. */
const openText = (path: string) =>
  Effect.gen(function* () {
    const input = yield* BufReader.make(yield* openInput(path))
    const isGzipped = (yield* BufReader.fill(input))[0] === 0x1f && (yield* BufReader.peek(input, 2))[1] === 0x8b
    return isGzipped ? yield* Compression.gunzip(input) : input
  })

/** Prints what is selected in one input, and gives the number of those lines. */
const search = (path: string, label: string, pattern: RegExp, flags: Flags) =>
  Effect.gen(function* () {
    let number = 0
    let selected = 0
    const select = (lines: Iterable<string>) => {
      let output = ""
      for (const line of lines) {
        number++
        if (pattern.test(line) === (flags["invert-match"] ?? false)) continue
        selected++
        if (!flags.count) output += `${label}${flags["line-number"] ? `${number}:` : ""}${line}\n`
      }
      return output
    }
    yield* Text.lines(yield* openText(path), { encoding: flags.encoding, lossy: flags.lossy }).pipe(
      Stream.chunks,
      Stream.mapEffect((lines) => Stdio.print(select(lines))),
      Stream.runDrain,
    )
    if (flags.count) yield* Stdio.printLine(`${label}${selected}`)
    return selected
  }).pipe(Effect.scoped)

const nameOf = (path: string) => (path === "-" ? "(standard input)" : path)

/** A fault in the data does not know its file, and its advice names the library's options. */
const inFile = (path: string, error: IoError) => {
  if (error.path !== undefined) return error
  const reason = (error.reason ?? error.message).replace(/`(encoding|lossy)`/g, "--$1")
  return new Cli.Failure({ message: `${nameOf(path)}: ${reason}` })
}

let isNothingSelected = false

/** Other tools exit with 1 after an error. For grep, that code says that no line was selected. */
const setExitCode = Effect.sync(() => {
  process.exitCode = process.exitCode ? 2 : isNothingSelected ? 1 : 0
})

const grep = (pattern: RegExp, paths: Array<string>, flags: Flags) =>
  Effect.gen(function* () {
    const output = yield* statInput("/dev/stdout")
    const searchOne = (path: string) =>
      Effect.gen(function* () {
        // `grep x * > found` would match its own output until the disk is full.
        const input = output?.type === "File" ? yield* statInput(path) : undefined
        if (input && output && input.device === output.device && input.inode === output.inode) {
          return yield* new Cli.Failure({ message: `${nameOf(path)}: it is also the output` })
        }
        const label = paths.length > 1 ? `${nameOf(path)}:` : ""
        return yield* Effect.mapError(search(path, label, pattern, flags), (error) => inFile(path, error))
      })
    const counts = yield* Effect.forEach(paths, (path) => Cli.orReport(searchOne(path)))
    isNothingSelected = counts.every((count) => count === 0)
  })

Cli.run({ name: "grep", help, options }, ({ values, positionals: [pattern, ...paths] }) =>
  Effect.gen(function* () {
    if (pattern === undefined) return yield* new Cli.UsageError({ message: "a PATTERN is needed" })
    // Reading nothing checks the label once, and not for each file.
    yield* Effect.mapError(
      Text.read(Reader.empty, { encoding: values.encoding }),
      (error) => new Cli.UsageError({ message: error.reason ?? error.message }),
    )
    yield* grep(yield* compile(pattern, values), paths.length > 0 ? paths : ["-"], values)
  }),
).pipe(Effect.andThen(setExitCode), Effect.provide(NodeIo.layer), NodeRuntime.runMain)
