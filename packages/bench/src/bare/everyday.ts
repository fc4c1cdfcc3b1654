import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { execFile } from "node:child_process"
import fs from "node:fs"
import { tallyOf } from "../ours/tally.js"
import { SMALL_TEXT, smallFile, Tally, WALKS } from "../task.js"
import { bare, streamOf, waitFor } from "./run.js"

export const writeFiles = bare(({ output, count }) =>
  Effect.gen(function* () {
    fs.mkdirSync(output)
    for (let index = 0; index < count; index++)
      yield* waitFor((done) => fs.writeFile(`${output}/${index}.txt`, SMALL_TEXT, done))
  }),
)

export const stat = bare(({ input, count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count * 3; index++) {
      const stats = yield* waitFor<fs.Stats>((done) =>
        fs.stat(smallFile(input, index % count), (_, stats) => done(stats)),
      )
      const times = [stats.mtimeMs, stats.atimeMs, stats.ctimeMs, stats.birthtimeMs].map((millis) => new Date(millis))
      const stat = { size: stats.size, times, device: BigInt(stats.dev), inode: BigInt(stats.ino) }
      tally.addWeight(stat.size)
    }
    return String(tally)
  }),
)

export const output = bare(({ count }) =>
  Effect.gen(function* () {
    const tally = new Tally()
    for (let index = 0; index < count; index++) {
      tally.add(yield* waitFor<string>((done) => execFile("echo", [String(index)], (_, stdout) => done(stdout))))
    }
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
