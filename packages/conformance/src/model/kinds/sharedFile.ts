// Fibers share one file, with or without buffers. Every compound call acts as one: records stay whole, none is
// overwritten or read twice, and the length and the position are only ever seen between two records.
import { BufDuplex, BufReader, BufWriter, type IoError, Reader, Seek, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { openSeekable } from "../media.js"
import { type Build, expect, expectWhole, type Scene } from "../scene.js"
import { capacity, duplexOptions } from "../stacks.js"
import { disturbed, outliving } from "../trouble.js"

type Task = Effect.Effect<unknown, IoError.IoError>

/** Runs the tasks a few at a time, while another fiber keeps asking for the length and the position. */
const whileMeasuring = (
  scene: Scene,
  file: Seek.Seek,
  tasks: ReadonlyArray<Task>,
  isPossible: (what: "length" | "position", value: number) => boolean,
): Build<void> => {
  const dice = scene.dice.split()
  const measure = Effect.suspend(() => {
    const what = dice.pick(["length", "length", "position"] as const)
    const call = Effect.map(Seek[what](file), (value) => expect(isPossible(what, value), () => `a ${what} of ${value}`))
    return disturbed(scene, dice, outliving(scene, call))
  })
  const measuring = Effect.forEach(tasks, () => Effect.tap(measure, () => scene.major.yieldNow))
  return Effect.all([measuring, Effect.all(tasks, { concurrency: 2 + dice.below(3) })], {
    concurrency: 2,
    discard: true,
  })
}

const writeRecords = (scene: Scene, file: Writer.Writer & Seek.Seek, count: number, size: number): Build<void> => {
  const writes = Array.from({ length: count }, (_, id) => Writer.writeAll(file, new Uint8Array(size).fill(id + 1)))
  const isPossible = (_: string, value: number): boolean => value % size === 0 && value <= count * size
  return Effect.tap(whileMeasuring(scene, file, writes, isPossible), () => file.flush)
}

const readRecords = (scene: Scene, file: Reader.Reader & Seek.Seek, content: Uint8Array, size: number): Build<void> =>
  Effect.gen(function* () {
    const isPossible = (what: string, value: number): boolean =>
      what === "length" ? value === content.length : value % size === 0
    const seen = new Set<number>()
    const read = Effect.map(Reader.readExact(file, size), (record) => {
      expect(
        record.every((byte) => byte === record[0]),
        () => `a read gave parts of two records`,
      )
      expect(!seen.has(record[0]!), () => `record ${record[0]} was read twice`)
      seen.add(record[0]!)
    })
    const skip: Task =
      "isBufReader" in file
        ? BufReader.seekRelative(file as BufReader.BufReader & Seek.Seek, size)
        : Effect.suspend(() => file.seek(size, "current"))
    const tasks = Array.from({ length: content.length / size }, () => (scene.dice.oneIn(4) ? skip : read))
    yield* Seek.rewind(file)
    yield* whileMeasuring(scene, file, tasks, isPossible)
    const end = yield* Seek.position(file)
    expect(end === content.length, () => `a read or a skip of each record led to ${end}, not ${content.length}`)

    const results: Array<Uint8Array> = []
    const readRest = Effect.map(Reader.readToEnd(file), (rest) => rest.length > 0 && results.push(rest))
    yield* Seek.rewind(file)
    yield* whileMeasuring(scene, file, [readRest, readRest], isPossible)
    expectWhole("the first of two reads to the end", content, results[0] ?? new Uint8Array())
    expect(results.length === 1, () => "both reads to the end got bytes")
  })

export const sharedFile = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const [count, size] = [2 + dice.below(10), dice.size(scene.unit * 2)]
    const file = yield* openSeekable(scene)
    const buffers = dice.pick(["no buffer", "no buffer", "BufDuplex", "BufWriter, then BufReader"])
    scene.add(buffers)
    const both =
      buffers === "no buffer"
        ? file
        : buffers === "BufDuplex"
          ? yield* BufDuplex.make(file, duplexOptions(scene))
          : undefined
    yield* writeRecords(scene, both ?? (yield* BufWriter.make(file, capacity(scene))), count, size)

    yield* Seek.rewind(both ?? file)
    const content = yield* Reader.readToEnd(both ?? file)
    const ids = new Set(content)
    const isWhole = content.length === count * size && content.every((byte, at) => byte === content[at - (at % size)])
    expect(isWhole && ids.size === count, () => `${ids.size} of ${count} records are in ${content.length} bytes`)
    yield* readRecords(scene, both ?? (yield* BufReader.make(file, capacity(scene))), content, size)
  })
