// The last lines of a file, and with -f all that is added to it, across rotations.
import { Copy, FileSystem, Reader, Seek, Stdio, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Cli from "./support/cli.js"
import { openInput } from "./support/inputs.js"

const help = `
Usage: tail [-n N] [-f] [FILE]
Prints the last lines of FILE. With no FILE, or for -, it reads the standard input.

  -n, --lines N   how many (default: 10)
  -f, --follow    then print what is added, as tail -F does: also after a rotation, or once FILE exists
`

const options = {
  lines: { type: "string", short: "n", default: "10" },
  follow: { type: "boolean", short: "f" },
} as const

const LF = 0x0a
const BLOCK = 64 * 1024

/** Where the last `count` lines of a file begin. It reads only those, from the back. */
const startOfLastLines = (file: FileSystem.File, length: number, count: number) =>
  Effect.gen(function* () {
    if (count === 0) return length
    // An LF that is the last byte starts no line.
    for (let end = length - 1, left = count; end > 0; end -= BLOCK) {
      const start = Math.max(0, end - BLOCK)
      const block = yield* Reader.readToEnd(Reader.section(file, [start, end]))
      for (let at = block.length - 1; at >= 0; at--) if (block[at] === LF && --left === 0) return start + at + 1
    }
    return 0
  })

/** For input that cannot seek. It holds only the chunks that the last lines lie in. */
const lastLines = (input: Reader.Reader, count: number) =>
  Effect.gen(function* () {
    const room = new Uint8Array(BLOCK)
    const chunks: Array<{ readonly bytes: Buffer; readonly ends: number }> = []
    let ends = 0
    for (let length; (length = yield* input.read(room)) > 0;) {
      const bytes = Buffer.from(room.subarray(0, length))
      chunks.push({ bytes, ends: bytes.reduce((sum, byte) => sum + Number(byte === LF), 0) })
      ends += chunks.at(-1)!.ends
      while (ends - chunks[0]!.ends > count) ends -= chunks.shift()!.ends
    }
    const kept = Buffer.concat(chunks.map(({ bytes }) => bytes))
    let start = kept.length
    for (let left = count; left > 0 && start > 0; left--) start = start < 2 ? 0 : kept.lastIndexOf(LF, start - 2) + 1
    return kept.subarray(start)
  })

const tail = (path: string, count: number, follows: boolean) =>
  Effect.gen(function* () {
    const stdout = yield* Stdio.stdout
    const stat = path === "-" ? undefined : yield* Effect.orElseSucceed(FileSystem.stat(path), () => undefined)
    const isMissing = path !== "-" && stat === undefined
    if (follows && (isMissing || stat?.type === "File")) {
      const from = isMissing
        ? 0
        : yield* Effect.scoped(Effect.flatMap(FileSystem.open(path), (file) => startIn(file, count)))
      return yield* Copy.copy(yield* FileSystem.follow(path, { from }), stdout)
    }
    // Files in /proc report a size of 0, and those in /sys one of a page.
    if (stat?.type !== "File" || stat.size <= BLOCK) {
      return yield* Writer.writeAll(stdout, yield* lastLines(yield* openInput(path), count))
    }
    const file = yield* FileSystem.open(path)
    yield* Copy.copy(Reader.section(file, [yield* startIn(file, count)]), stdout)
  })

const startIn = (file: FileSystem.File, count: number) =>
  Effect.flatMap(Seek.length(file), (length) => startOfLastLines(file, length, count))

Cli.run({ name: "tail", help, options }, ({ values, positionals }) =>
  Effect.gen(function* () {
    if (positionals.length > 1) return yield* new Cli.UsageError({ message: "it reads one file at a time" })
    yield* tail(positionals[0] ?? "-", yield* Cli.integer("-n", values.lines), values.follow ?? false)
  }),
).pipe(Effect.provide(NodeIo.layer), NodeRuntime.runMain)
