import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { ChildProcess, type ChildProcessWithoutNullStreams } from "node:child_process"
import fs from "node:fs"
import { tallyOf } from "../ours/tally.js"
import { SMALL_TEXT, smallFile, Tally, WALKS } from "../task.js"
import { bare, callback, type Failure, streamOf, waitFor } from "./run.js"

export const writeFiles = bare(({ output, count }) =>
  Effect.gen(function* () {
    fs.mkdirSync(output)
    for (let index = 0; index < count; index++)
      yield* waitFor((done) => fs.writeFile(`${output}/${index}.txt`, SMALL_TEXT, done))
  }),
)

/** An interruption waits for the call, so that nothing outlives its scope (H4). */
const statOf = (path: string): Effect.Effect<{ readonly size: number }, Failure> =>
  callback((resume) => {
    if (path.includes("\0")) return resume(Effect.fail("The path has a NUL in it."))
    let onEnd = resume
    fs.stat(path, (error, stats) => {
      if (error) return onEnd(Effect.fail(error))
      const times = [stats.mtimeMs, stats.atimeMs, stats.ctimeMs, stats.birthtimeMs].map((millis) => new Date(millis))
      onEnd(Effect.succeed({ size: stats.size, times, device: BigInt(stats.dev), inode: BigInt(stats.ino) }))
    })
    return waitFor<void>((done) => (onEnd = () => done()))
  })

export const stat = bare(({ input, count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count * 3; index++)
      tally.addWeight((yield* statOf(smallFile(input, index % count))).size)
    return String(tally)
  }),
)

const MAX_OUTPUT = 2 ** 30

/**
 * As `Process.output` promises, it passes the environment on unaltered, limits the output (R7), and ends and reaps the
 * child if it is interrupted. It starts the child by the same undocumented method.
 */
const outputOf = (command: string, args: ReadonlyArray<string>): Effect.Effect<Buffer, Failure> =>
  callback((resume) => {
    const child = new ChildProcess() as ChildProcessWithoutNullStreams & { spawn(options: object): void }
    child.spawn({ file: command, args: [command, ...args], stdio: ["ignore", "pipe", "pipe"] })
    const [stdout] = [child.stdout, child.stderr].map((pipe) => {
      const chunks: Array<Buffer> = []
      let length = 0
      pipe.on("data", (chunk: Buffer) => ((length += chunk.length) > MAX_OUTPUT ? child.kill() : chunks.push(chunk)))
      pipe.on("end", pipe.destroy)
      return chunks
    })
    child.on("error", (error) => resume(Effect.fail(error)))
    child.on("close", () => resume(Effect.succeed(Buffer.concat(stdout!))))
    return waitFor<void>((done) => child.on("close", () => done()).kill())
  })

export const output = bare(({ count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count; index++) tally.add(yield* outputOf("echo", [String(index)]))
    return String(tally)
  }),
)

interface Entry {
  readonly path: string
  readonly below: Folder | undefined
}

/** It lists all that is below it at once, with no bound on how far ahead of the walk that is. */
class Folder {
  entries: Array<Entry> | undefined = undefined
  onListed: ((entries: Array<Entry>) => void) | undefined = undefined
  readonly listedAt = Date.now()

  constructor(readonly path: string) {
    fs.readdir(path, { withFileTypes: true }, (_, all) => {
      this.entries = all.map((found) => {
        const child = `${path}/${found.name}`
        return { path: child, below: found.isDirectory() ? new Folder(child) : undefined }
      })
      this.onListed?.(this.entries)
    })
  }

  /** A walk sees what the program has done to a folder before it gets there, so an early listing must be checked. */
  enter(): Effect.Effect<Array<Entry>> {
    if (fs.statSync(this.path).ctimeMs > this.listedAt) return new Folder(this.path).enter()
    return this.entries ? Effect.succeed(this.entries) : waitFor((done) => (this.onListed = done))
  }
}

const walkOnce = (root: string): Stream.Stream<Entry> => {
  const levels: Array<{ readonly entries: Array<Entry>; next: number }> = []
  let toEnter: Folder | undefined = new Folder(root)
  const nextBatch = (entries: Array<Entry>): Array<Entry> => {
    const batch: Array<Entry> = []
    levels.push({ entries, next: 0 })
    for (toEnter = undefined; toEnter === undefined && levels.length > 0;) {
      const level = levels.at(-1)!
      const entry = level.entries[level.next++]
      if (entry === undefined) levels.pop()
      else toEnter = (batch.push(entry), entry.below)
    }
    return batch
  }
  return streamOf(Effect.suspend(() => (toEnter ? Effect.map(toEnter.enter(), nextBatch) : Effect.succeed([]))))
}

export const walk = bare(({ input }) =>
  tallyOf(
    Stream.flatMap(Stream.range(1, WALKS), () => walkOnce(input)),
    () => 1,
  ),
)
