// Random stacks of buffers and adapters, on both ends of a random medium.
import {
  Base64,
  BufReader,
  BufWriter,
  Copy,
  Cursor,
  FileSystem,
  type IoError,
  LineWriter,
  Pipe,
  Reader,
  Socket,
  Writer,
} from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { MemoryFileSystem, MemorySocket } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { expect, expectWhole, type Scene } from "./scene.js"
import { outliving, type Severity, troubledReader, troubledWriter } from "./trouble.js"

export type Services = FileSystem.FileSystem | Socket.Socket | Scope.Scope
type Build<A> = Effect.Effect<A, IoError.IoError, Services>

/** What goes in at `writer` comes out at `reader`. */
export interface Wire {
  readonly writer: Writer.Writer
  readonly reader: Reader.Reader
  /** Whether both ends run at once. Otherwise the reader starts when the writer is done. */
  readonly isLive: boolean
  /** Ends the input under the stacks, after a writer has died. */
  readonly cut: Effect.Effect<unknown, IoError.IoError>
}

const wire = (writer: Writer.Writer, reader: Reader.Reader, isLive: boolean): Wire => ({
  writer,
  reader,
  isLive,
  cut: writer.shutdown,
})

const file: Build<Wire> = Effect.gen(function* () {
  const writer = yield* FileSystem.tempFile()
  return wire(writer, yield* FileSystem.open(writer.path), false)
})

const connection: Build<Wire> = Effect.gen(function* () {
  const listener = yield* Socket.listen(["127.0.0.1", 0])
  const ends = [yield* Socket.connect(listener.address), yield* listener.accept] as const
  // A reset leaves no port waiting, of which a long soak would run out.
  yield* Effect.addFinalizer(() => Effect.forEach(ends, (end) => Effect.ignore(end.abort)))
  return wire(ends[0], ends[1], true)
})

const simulated = <S>(layer: Layer.Layer<S>, medium: Build<Wire>): Build<Wire> =>
  Effect.flatMap(Layer.build(Layer.fresh(layer)), (services) => Effect.provide(medium, services))

const MEDIA: Record<string, (scene: Scene) => Build<Wire>> = {
  cursor: () =>
    Effect.sync(() => {
      const cursor = Cursor.make()
      function* content(): Generator<Uint8Array> {
        yield Cursor.bytes(cursor)
      }
      return wire(cursor, Reader.fromIterable(content()), false)
    }),
  pipe: ({ dice, unit }) =>
    Effect.map(Pipe.make({ capacity: 8 + dice.below(unit * 2) }), ({ writer, reader }) => wire(writer, reader, true)),
  "real file": () => file,
  "real socket": () => connection,
  "memory file": () => simulated(MemoryFileSystem.layer, file),
  "memory socket": () => simulated(MemorySocket.layer, connection),
}

/** One more layer on a wire. `sent` gives what passes that layer, if no encoder above it changes the bytes. */
type Stage = (
  scene: Scene,
  under: Wire,
  context: { severity: Severity; isPlain: () => boolean },
) => Build<Partial<Wire>>

export const capacity = ({ dice, unit }: Scene): { capacity: number | undefined } => ({
  capacity: dice.oneIn(2) ? undefined : (unit >> 9) + dice.size(unit * 2),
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

const WRITE_STAGES: Record<string, Stage> = {
  "user's writer": troubledWrites,
  BufWriter: (scene, under) => Effect.map(BufWriter.make(under.writer, capacity(scene)), (writer) => ({ writer })),
  LineWriter: (scene, under) => Effect.map(LineWriter.make(under.writer, capacity(scene)), (writer) => ({ writer })),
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

const READ_STAGES: Record<string, Stage> = {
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

export const buildWire = (scene: Scene, severity: Severity): Build<Wire> =>
  Effect.gen(function* () {
    const { dice } = scene
    const choose = <A>(choices: Record<string, A>): A => {
      const name = dice.pick(Object.keys(choices))
      scene.add(name)
      return choices[name]!
    }
    let top = yield* choose(MEDIA)(scene)
    const levels = dice.oneIn(4) ? 2 : 1
    for (let level = 1; level <= levels; level++) {
      if (level > 1) top = { ...top, ...(yield* choose(ENCODINGS)(top)) }
      const context = { severity, isPlain: () => level === levels }
      for (const stages of [WRITE_STAGES, READ_STAGES]) {
        for (let count = dice.below(5 - levels); count > 0; count--) {
          top = { ...top, ...(yield* choose(stages)(scene, top, context)) }
        }
      }
    }
    return top
  })
