import { once } from "node:events"
import { createReadStream, createWriteStream } from "node:fs"
import { readFile } from "node:fs/promises"
import { createRequire } from "node:module"
import { finished } from "node:stream/promises"
import split from "split2"
import { bufferOfReading, type Reading, readingAt, type Row, weightOfReading, weightOfRow } from "../rows.js"
import { type Contender, Tally } from "../task.js"

export const jsonLines: Contender = async ({ input }) => {
  const tally = new Tally()
  const rows = createReadStream(input).pipe(split(JSON.parse))
  await finished(rows.on("data", (row: Row) => tally.addWeight(weightOfRow(row))))
  return String(tally)
}

type Parser = Record<"uint8" | "uint32be" | "int16le" | "doublebe", (name: string) => Parser> &
  Record<"string" | "array", (name: string, options: object) => Parser> & { parse(bytes: Buffer): unknown }

// Its package hides its types from ES modules.
const { Parser } = createRequire(import.meta.url)("binary-parser") as { Parser: new () => Parser }

/** It cannot read a stream, so it gets the whole file. */
export const binaryParser: Contender = async ({ input }) => {
  const reading = new Parser()
    .uint8("kind")
    .uint32be("id")
    .int16le("level")
    .uint8("flags")
    .doublebe("value")
    .uint8("length")
    .string("sensor", { length: "length" })
  const file = new Parser().array("all", { type: reading, readUntil: "eof" })
  const tally = new Tally()
  for (const one of (file.parse(await readFile(input)) as { all: Array<Reading> }).all) {
    tally.addWeight(weightOfReading(one))
  }
  return String(tally)
}

export const bufferEach: Contender = async ({ output, count }) => {
  const stream = createWriteStream(output)
  for (let index = 0; index < count; index++) {
    if (!stream.write(bufferOfReading(readingAt(index)))) await once(stream, "drain")
  }
  await finished(stream.end())
}
