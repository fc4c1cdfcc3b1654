import { once } from "node:events"
import { createReadStream, createWriteStream } from "node:fs"
import { copyFile as kernelCopy } from "node:fs/promises"
import { createInterface, type Interface } from "node:readline"
import { finished, pipeline as pipe } from "node:stream/promises"
import sonic from "sonic-boom"
import split from "split2"
import { batches, type Contender, stringAt, Tally, tinySlices } from "../task.js"
import { FrameParser } from "./frameParser.js"

const linesOf = (path: string): Interface => createInterface({ input: createReadStream(path), crlfDelay: Infinity })

export const readlineEvents: Contender = async ({ input }) => {
  const tally = new Tally()
  await once(linesOf(input).on("line", tally.add), "close")
  return String(tally)
}

export const readlineAwait: Contender = async ({ input }) => {
  const tally = new Tally()
  for await (const line of linesOf(input)) tally.add(line)
  return String(tally)
}

export const split2: Contender = async ({ input }) => {
  const tally = new Tally()
  await finished(createReadStream(input).pipe(split()).on("data", tally.add))
  return String(tally)
}

export const frameParser: Contender = async ({ input }) => {
  const tally = new Tally()
  const parser = new FrameParser(tally.add)
  await finished(createReadStream(input).on("data", (chunk) => parser.push(chunk as Buffer)))
  return String(tally)
}

export const writeStream: Contender = async ({ output, count }) => {
  const stream = createWriteStream(output)
  for (let index = 0; index < count; index++) {
    if (!stream.write(stringAt(index))) await once(stream, "drain")
  }
  await finished(stream.end())
}

export const sonicBoom: Contender = async ({ output, count }) => {
  const stream = new sonic.SonicBoom({ dest: output, append: false, minLength: 4096, sync: false })
  await once(stream, "ready")
  for (let index = 0; index < count; index++) {
    if (!stream.write(stringAt(index))) await once(stream, "drain")
  }
  // Its `end` and `flush` also sync the file to the disk, which no other contender does. This only writes the tail.
  Object.assign(stream, { minLength: 0 }).write("")
  await once(stream, "drain")
}

const writeCorked = async (path: string, groups: Iterable<ReadonlyArray<Uint8Array>>): Promise<void> => {
  const stream = createWriteStream(path)
  for (const slices of groups) {
    stream.cork()
    for (const slice of slices) stream.write(slice)
    stream.uncork()
    if (stream.writableNeedDrain) await once(stream, "drain")
  }
  await finished(stream.end())
}

export const corked: Contender = ({ output, count }) => writeCorked(output, batches(count))

export const corkedSlices: Contender = ({ output, count }) => writeCorked(output, [tinySlices(count)])

export const pipeline: Contender = ({ input, output }) => pipe(createReadStream(input), createWriteStream(output))

export const copyFile: Contender = ({ input, output }) => kernelCopy(input, output)
