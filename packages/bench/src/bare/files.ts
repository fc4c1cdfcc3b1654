import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { isAscii } from "node:buffer"
import fs from "node:fs"
import { tallyOf } from "../ours/tally.js"
import { readBuffer, Tally } from "../task.js"
import { bare, streamOf, waitFor } from "./run.js"

const READ_SIZE = 1024 * 1024

/** What `parse` makes of each block of a file. The next read runs while a block is worked on. */
const blocksOf = <A>(path: string, size: number, parse: (block: Buffer) => Array<A>): Effect.Effect<Array<A>> => {
  const fd = fs.openSync(path, "r")
  const buffers = [readBuffer(READ_SIZE), readBuffer(READ_SIZE)]
  const read = (into: Buffer): Promise<Buffer> =>
    new Promise((resolve) => fs.read(fd, into, 0, READ_SIZE, null, (_, count) => resolve(into.subarray(0, count))))
  let [ahead, bytes] = [read(buffers[0]!), Buffer.alloc(0) as Buffer]
  const next: Effect.Effect<Array<A>> = Effect.suspend(() => {
    if (bytes.length === 0) {
      return Effect.flatMap(
        Effect.promise(() => ahead),
        (filled) => {
          if (filled.length === 0) return Effect.succeed([])
          ;[bytes, ahead] = [filled, read(buffers.reverse()[0]!)]
          return next
        },
      )
    }
    const items = parse(bytes.subarray(0, size))
    bytes = bytes.subarray(size)
    return items.length === 0 ? next : Effect.succeed(items)
  })
  return next
}

/** As R6 asks, it checks the encoding and looks for CRs. This input is ASCII and has none. */
const blocksOfLines = (path: string): Effect.Effect<Array<string>> => {
  let rest = ""
  return blocksOf(path, 32 * 1024, (block) => {
    if (!isAscii(block) || block.includes(0x0d)) throw new Error("The bare version reads only plain lines.")
    const lines = block.toString("latin1").split("\n")
    lines[0] = rest + lines[0]
    rest = lines.pop()!
    return lines
  })
}

export const lines = bare(({ input }) => tallyOf(streamOf(blocksOfLines(input)), ({ length }) => length))

const MAX_LINE = 64 * 1024 * 1024
const CALLS_PER_CHECK = 256
const MAX_BUSY_MILLIS = 4

/**
 * An Effect that is its own finished iterator while it has a line, which then skips Effect's runtime. It limits a line
 * (R7), knows the offset of the next byte (R3), and lets timers run (H3).
 */
class NextLine {
  readonly done = true
  value: Option.Option<string> = Option.none()
  private block: Array<string> = []
  private at = 0
  private offset = 0
  private calls = 0
  private busySince = performance.now()
  private readonly refill: Effect.Effect<Option.Option<string>>
  private readonly afterTimers = Effect.map(waitFor<void>(setImmediate), () => {
    this.busySince = performance.now()
    return this.take()
  })

  constructor(path: string) {
    this.refill = Effect.map(blocksOfLines(path), (lines) => {
      ;[this.block, this.at] = [lines, 0]
      return lines.length > 0 ? this.take() : Option.none()
    })
  }

  next(): this {
    return this
  }

  [Symbol.iterator](): unknown {
    if (this.at >= this.block.length) return this.refill[Symbol.iterator]()
    const isLate = ++this.calls % CALLS_PER_CHECK === 0 && performance.now() - this.busySince >= MAX_BUSY_MILLIS
    if (isLate) return this.afterTimers[Symbol.iterator]()
    this.value = this.take()
    return this
  }

  private take(): Option.Option<string> {
    const line = this.block[this.at]!
    if (line.length > MAX_LINE) throw new Error(`The line at offset ${this.offset} is too long.`)
    this.at++
    this.offset += line.length + 1
    return Option.some(line)
  }
}

export const readLine = bare(({ input }) =>
  Effect.gen(function* () {
    const [next, tally] = [new NextLine(input) as unknown as Effect.Effect<Option.Option<string>>, new Tally()]
    for (let line = yield* next; Option.isSome(line); line = yield* next) tally.add(line.value)
    return String(tally)
  }),
)

/** The caller owns each frame (R5), so they are views of a copy of their block. */
export const frames = bare(({ input }) => {
  let rest: Buffer = Buffer.alloc(0)
  const batches = blocksOf(input, 64 * 1024, (block) => {
    const bytes = Buffer.concat([rest, block])
    const { buffer, byteOffset } = bytes
    const frames: Array<Uint8Array> = []
    let start = 0
    for (
      let end;
      start + 4 <= bytes.length && (end = start + 4 + bytes.readUInt32BE(start)) <= bytes.length;
      start = end
    ) {
      frames.push(new Uint8Array(buffer, byteOffset + start + 4, end - start - 4))
    }
    rest = bytes.subarray(start)
    return frames
  })
  return tallyOf(streamOf(batches), ({ length }) => length)
})
