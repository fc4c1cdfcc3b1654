// Counts lines, words and bytes. One array is read into again and again, so memory stays the same for any input.
import type { Reader } from "@effect-io/core/Reader"
import * as Stdio from "@effect-io/core/Stdio"
import * as NodeIo from "@effect-io/node/NodeIo"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "effect/Effect"
import * as Cli from "./support/cli.js"
import { openInput, statInput } from "./support/inputs.js"

const help = `
Usage: wc [-lwc] [FILE]...
Prints the lines, words and bytes of each FILE, and their total. With no FILE, or for -, it reads the standard input.

  -l, --lines   print the number of line ends
  -w, --words   print the number of words
  -c, --bytes   print the number of bytes
`

const options = {
  lines: { type: "boolean", short: "l" },
  words: { type: "boolean", short: "w" },
  bytes: { type: "boolean", short: "c" },
} as const

const COLUMNS = ["lines", "words", "bytes"] as const
type Column = (typeof COLUMNS)[number]
type Counts = Record<Column, number>

// White space ends a word, and a printable character starts one. Only a UTF-8 locale has any past ASCII.
const isUtf8 = /utf-?8/i.test(process.env.LC_ALL || process.env.LC_CTYPE || process.env.LANG || "")
const isSpace = (byte: number) => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)
const isPrintable = (byte: number) => (byte > 0x20 && byte < 0x7f) || (byte >= 0xc2 && isUtf8)

/** Adds a chunk to the counts, and says whether it ends inside a word. */
const tally = (counts: Counts, chunk: Uint8Array, inWord: boolean) => {
  for (let index = 0; index < chunk.length; index++) {
    const byte = chunk[index]!
    if (byte === 0x0a) counts.lines++
    if (isSpace(byte)) inWord = false
    else if (!inWord && isPrintable(byte)) {
      inWord = true
      counts.words++
    }
  }
  counts.bytes += chunk.length
  return inWord
}

const buffer = new Uint8Array(1024 * 1024)

const count = (input: Reader) =>
  Effect.gen(function* () {
    const counts: Counts = { lines: 0, words: 0, bytes: 0 }
    let inWord = false
    while (true) {
      const length = yield* input.read(buffer)
      if (length === 0) return counts
      inWord = tally(counts, buffer.subarray(0, length), inWord)
    }
  })

/** A column is as wide as the total size of the files, or at least 7 if an input has no size. */
const columnWidth = (paths: Array<string>) =>
  Effect.map(Effect.forEach(paths, statInput), (stats) => {
    const size = stats.reduce((sum, stat) => sum + (stat?.type === "File" ? stat.size : 0), 0)
    return Math.max(String(size).length, stats.some((stat) => stat && stat.type !== "File") ? 7 : 1)
  })

const wc = (names: Array<string>, columns: ReadonlyArray<Column>) =>
  Effect.gen(function* () {
    const paths = names.length > 0 ? names : ["-"]
    const width = paths.length === 1 && columns.length === 1 ? 1 : yield* columnWidth(paths)
    const print = (counts: Counts, name: string | undefined) => {
      const numbers = columns.map((column) => String(counts[column]).padStart(width)).join(" ")
      return Stdio.printLine(name === undefined ? numbers : `${numbers} ${name}`)
    }
    const total: Counts = { lines: 0, words: 0, bytes: 0 }
    for (const [index, path] of paths.entries()) {
      const counts = yield* Cli.orReport(Effect.scoped(Effect.flatMap(openInput(path), count)))
      if (!counts) continue
      for (const column of COLUMNS) total[column] += counts[column]
      yield* print(counts, names[index])
    }
    if (paths.length > 1) yield* print(total, "total")
  })

Cli.run({ name: "wc", help, options }, ({ values, positionals }) => {
  const chosen = COLUMNS.filter((column) => values[column])
  return wc(positionals, chosen.length > 0 ? chosen : COLUMNS)
}).pipe(Effect.provide(NodeIo.layerBlocking), NodeRuntime.runMain)
