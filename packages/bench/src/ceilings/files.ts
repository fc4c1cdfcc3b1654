// Each job as a bare loop, with no checks and no Effect: about the best that Node can do.
import { closeSync, openSync, readSync, writeSync, writevSync } from "node:fs"
import { open } from "node:fs/promises"
import { FrameParser } from "../peers/frameParser.js"
import { batches, type Contender, readBuffer, stringAt, Tally } from "../task.js"

const BLOCK = 64 * 1024

const withFile = (path: string, flags: string, use: (fd: number) => void): void => {
  const fd = openSync(path, flags)
  use(fd)
  closeSync(fd)
}

export const lines: Contender = ({ input }) => {
  const tally = new Tally()
  const buffer = Buffer.allocUnsafe(BLOCK)
  withFile(input, "r", (fd) => {
    for (let kept = 0, count; (count = readSync(fd, buffer, kept, BLOCK - kept, null)) > 0;) {
      const end = buffer.lastIndexOf(10, kept + count - 1) + 1
      const text = buffer.toString("utf8", 0, end)
      for (let from = 0, to; (to = text.indexOf("\n", from)) >= 0; from = to + 1) tally.add(text.slice(from, to))
      kept = buffer.copy(buffer, 0, end, kept + count)
    }
  })
  return String(tally)
}

export const frames: Contender = ({ input }) => {
  const tally = new Tally()
  const parser = new FrameParser(tally.add)
  withFile(input, "r", (fd) => {
    while (true) {
      const chunk = Buffer.allocUnsafe(BLOCK)
      const count = readSync(fd, chunk)
      if (count === 0) return
      parser.push(chunk.subarray(0, count))
    }
  })
  return String(tally)
}

export const strings: Contender = ({ output, count }) =>
  withFile(output, "w", (fd) => {
    let text = ""
    for (let index = 0; index < count; index++) {
      text += stringAt(index)
      if (text.length < BLOCK) continue
      writeSync(fd, text)
      text = ""
    }
    writeSync(fd, text)
  })

export const copy: Contender = ({ input, output }) => {
  const buffer = readBuffer(4 * BLOCK)
  withFile(input, "r", (from) =>
    withFile(output, "w", (to) => {
      for (let count; (count = readSync(from, buffer)) > 0;) writeSync(to, buffer, 0, count)
    }),
  )
}

export const records: Contender = ({ output, count }) =>
  withFile(output, "w", (fd) => {
    for (const slices of batches(count)) writevSync(fd, slices)
  })

/** The ceiling for a writer that does not block the event loop, and is done with a batch when its call returns. */
export const recordsInPool: Contender = async ({ output, count }) => {
  const file = await open(output, "w")
  for (const slices of batches(count)) await file.writev(slices)
  await file.close()
}
