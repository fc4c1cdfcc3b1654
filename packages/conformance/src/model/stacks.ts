// Random stacks of buffers and adapters, on both ends of a random medium.
import {
  Base64,
  type BufDuplex,
  BufReader,
  BufWriter,
  Copy,
  Cursor,
  LineWriter,
  Pipe,
  Reader,
  Writer,
} from "@effect-io/core"
import { Compression } from "@effect-io/node"
import * as Effect from "effect/Effect"
import type { Progress } from "./consumer.js"
import { openMedium, type Wire } from "./media.js"
import { type Build, expect, expectWhole, type Scene } from "./scene.js"
import { outliving, type Severity, troubledReader, troubledWriter } from "./trouble.js"

interface Context {
  readonly severity: Severity
  /** Whether no encoder above the stage changes the bytes, so that what passes it is what was sent. */
  readonly isPlain: () => boolean
  readonly closeTimeout?: number
}

/** One more layer on a wire. */
type Stage = (scene: Scene, under: Wire, context: Context) => Build<Partial<Wire>>

export const capacity = (scene: Scene, dice = scene.dice): { capacity: number | undefined } => ({
  capacity: dice.oneIn(2) ? undefined : (scene.unit >> 6) + dice.size(scene.unit * 2),
})

export const duplexOptions = (scene: Scene, dice = scene.dice): BufDuplex.Options => ({
  readCapacity: capacity(scene, dice).capacity,
  writeCapacity: capacity(scene, dice).capacity,
  lineBuffered: dice.oneIn(4),
})

const copyOfAll = (scene: Scene, what: string, isPlain: () => boolean): Writer.Writer => {
  const cursor = Cursor.make()
  scene.finalChecks.push((sent) => isPlain() && expectWhole(what, sent, Cursor.bytes(cursor)))
  return cursor
}

const expectCount = (scene: Scene, isPlain: () => boolean, handle: { readonly count: number }): void =>
  void scene.finalChecks.push(({ length }) =>
    expect(!isPlain() || handle.count === length, () => `counted ${handle.count} bytes of ${length}`),
  )

const troubledWrites: Stage = (scene, { writer }, { severity }) =>
  Effect.sync(() => ({ writer: troubledWriter(scene, severity, writer) }))

export const WRITE_STAGES: Record<string, Stage> = {
  "user's writer": troubledWrites,
  BufWriter: (scene, under, { closeTimeout }) =>
    Effect.map(BufWriter.make(under.writer, { ...capacity(scene), closeTimeout }), (writer) => ({ writer })),
  LineWriter: (scene, under, { closeTimeout }) =>
    Effect.map(LineWriter.make(under.writer, { ...capacity(scene), closeTimeout }), (writer) => ({ writer })),
  broadcast: (scene, under, { severity, isPlain }) =>
    Effect.sync(() => {
      const writers = [under.writer, troubledWriter(scene, severity, copyOfAll(scene, "broadcast", isPlain))]
      return { writer: Writer.broadcast(scene.dice.oneIn(2) ? writers : writers.toReversed()) }
    }),
  "Writer.counted": (scene, under, { isPlain }) =>
    Effect.sync(() => {
      const writer = Writer.counted(under.writer)
      expectCount(scene, isPlain, writer)
      return { writer }
    }),
  "Writer.withTimeout": (_, under, { severity }) =>
    Effect.map(Writer.withTimeout(under.writer, severity === "retries" ? "1 minute" : 1), (writer) => ({ writer })),
}

/** A reader that has moved bytes and then died has lost them, so readers are spared that kind. */
const forReads = (severity: Severity): Severity => (severity === "defects" ? "errors" : severity)

const troubledReads: Stage = (scene, { reader }, { severity }) =>
  Effect.sync(() => ({ reader: troubledReader(scene, forReads(severity), reader) }))

export const READ_STAGES: Record<string, Stage> = {
  "user's reader": troubledReads,
  BufReader: (scene, under) => Effect.map(BufReader.make(under.reader, capacity(scene)), (reader) => ({ reader })),
  "take and chain": ({ dice, unit }, { reader }) =>
    Effect.succeed({ reader: Reader.chain(Reader.take(reader, dice.below(unit * 8)), reader) }),
  tee: (scene, { reader }, { severity, isPlain }) =>
    Effect.sync(() => ({
      reader: Reader.tee(reader, troubledWriter(scene, forReads(severity), copyOfAll(scene, "tee", isPlain))),
    })),
  "Reader.counted": (scene, under, { isPlain }) =>
    Effect.sync(() => {
      const reader = Reader.counted(under.reader)
      expectCount(scene, isPlain, reader)
      return { reader }
    }),
  "Reader.withTimeout": (_, under, { severity }) =>
    Effect.map(Reader.withTimeout(under.reader, severity === "retries" ? "1 minute" : 1), (reader) => ({ reader })),
  "copy through a pipe": (scene, under) =>
    Effect.gen(function* () {
      if (!under.isLive) return {}
      const source = yield* BufReader.make(under.reader, capacity(scene))
      const pipe = yield* Pipe.make({ capacity: 8 + scene.dice.below(scene.unit) })
      let hasEnded = false
      const copy = Effect.match(Copy.copy(source, pipe.writer), {
        onSuccess: () => Effect.map(pipe.writer.close, () => void (hasEnded = true)),
        // The reader of the pipe judges the failure, unless it is one that passes.
        onFailure: (error) =>
          ["StorageFull", "TimedOut"].includes(error._tag)
            ? outliving(scene, Effect.fail(error))
            : Effect.map(pipe.writer.fail(error), () => void (hasEnded = true)),
      })
      yield* Effect.forkScoped(Effect.repeat(Effect.flatten(copy), { until: () => hasEnded }))
      return { reader: pipe.reader }
    }),
}

const ENCODINGS: Record<string, (under: Wire) => Build<Partial<Wire>>> = {
  gzip: (under) =>
    Effect.all({ writer: Compression.gzip(under.writer, { level: 1 }), reader: Compression.gunzip(under.reader) }),
  Base64: (under) => Effect.all({ writer: Base64.encoder(under.writer), reader: Base64.decoder(under.reader) }),
}

/** Puts up to `most` random stages on a wire. */
export const addStages = (
  scene: Scene,
  under: Wire,
  stages: Record<string, Stage>,
  most: number,
  context: Context,
): Build<Wire> =>
  Effect.gen(function* () {
    let top = under
    for (let count = scene.dice.below(most + 1); count > 0; count--) {
      top = { ...top, ...(yield* scene.choose(stages)(scene, top, context)) }
    }
    return top
  })

export const buildWire = (scene: Scene, severity: Severity): Build<Wire> =>
  Effect.gen(function* () {
    let top = yield* openMedium(scene)
    const levels = scene.dice.oneIn(4) ? 2 : 1
    for (let level = 1; level <= levels; level++) {
      if (level > 1) top = { ...top, ...(yield* scene.choose(ENCODINGS)(top)) }
      const context = { severity, isPlain: () => level === levels }
      for (const stages of [WRITE_STAGES, READ_STAGES]) top = yield* addStages(scene, top, stages, 4 - levels, context)
    }
    return top
  })

/** Checks that all has arrived, at the top of the stacks and at every stage that keeps a copy or a count. */
export const expectDelivered = (scene: Scene, at: Progress): void => {
  at.expectAll()
  for (const check of scene.finalChecks) check(at.sent)
}
