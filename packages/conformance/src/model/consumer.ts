// The reading side: it takes its input in random operations, and compares each result with what was sent.
import { BufReader, Codec, Copy, type IoError, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Dice } from "./dice.js"
import { expect, expectAt, type Scene } from "./scene.js"
import { disturbed, outliving, troubledWriter } from "./trouble.js"

const LF = 10

/** Where the reading side stands in what was sent. */
export class Progress {
  offset = 0
  hasEnded = false

  constructor(readonly sent: Uint8Array) {}

  get left(): number {
    return this.sent.length - this.offset
  }

  take(what: string, bytes: Uint8Array): void {
    expectAt(what, this.sent, this.offset, bytes)
    this.offset += bytes.length
  }

  /** Takes a line that came without its LF. */
  takeLine(what: string, line: Uint8Array | string): void {
    this.take(what, Buffer.from(line))
    if (this.left > 0 && (line.length === 0 || this.sent[this.offset] === LF)) this.take("its end", Uint8Array.of(LF))
  }

  expectAll(): void {
    expect(this.left === 0, () => `the input ended after ${this.offset} bytes of ${this.sent.length}`)
  }

  /** Takes the result of a read for which no bytes means the end. */
  takeOrEnd(what: string, bytes: Uint8Array): void {
    this.hasEnded = bytes.length === 0
    this.take(what, bytes)
  }
}

interface Turn<R> {
  readonly reader: R
  readonly at: Progress
  readonly dice: Dice
  readonly scene: Scene
}

// Generators, because a result is promised to reach the code after a `yield*`, whatever is interrupted.
type Operation<R> = (turn: Turn<R>) => Effect.Effect<unknown, IoError.IoError>

const plainRead: Operation<Reader.Reader> = ({ reader, at, dice, scene }) =>
  Effect.gen(function* () {
    const into = new Uint8Array(dice.size(scene.unit * 3))
    const middle = dice.below(into.length + 1)
    const slices = [into.subarray(0, middle), into.subarray(middle)]
    at.takeOrEnd(
      "read",
      into.subarray(0, yield* dice.oneIn(2) ? reader.read(into) : Reader.readVectored(reader, slices)),
    )
  })

/** With no buffer, a compound read that fails has consumed `transferred` bytes. */
const readAtLeast: Operation<Reader.Reader> = ({ reader, at, dice, scene }) => {
  const into = new Uint8Array(dice.size(scene.unit * 3))
  const isBuffered = "isBufReader" in reader
  return Reader.readAtLeast(reader, into, Math.min(at.left, dice.size(into.length))).pipe(
    Effect.tapError((error) =>
      Effect.sync(() => at.take("failed read", into.subarray(0, isBuffered ? 0 : error.transferred))),
    ),
    Effect.map((count) => at.take("readAtLeast", into.subarray(0, count))),
  )
}

const FRAME = Codec.lengthPrefixed(Codec.u8)

export const BUFFERED: Record<string, Operation<BufReader.BufReader>> = {
  readExact: ({ reader, at, dice, scene }) =>
    Effect.gen(function* () {
      const length = Math.min(at.left, dice.size(scene.unit * 3))
      const bytes = yield* Reader.readExact(reader, length)
      expect(bytes.length === length, () => `readExact gave ${bytes.length} bytes, not ${length}`)
      at.take("readExact", bytes)
      // They are the caller's for good (R5).
      bytes.fill(0)
    }),
  readLine: ({ reader, at }) =>
    Effect.gen(function* () {
      const line = yield* BufReader.readLine(reader)
      if (Option.isNone(line)) return void (at.hasEnded = true)
      at.takeLine("readLine", line.value)
    }),
  readUntil: ({ reader, at, dice }) =>
    Effect.gen(function* () {
      const piece = yield* BufReader.readUntil(reader, dice.pick(["\n", "a", "ab", "aab"]))
      at.takeOrEnd("readUntil", Option.getOrUndefined(piece) ?? new Uint8Array())
    }),
  "peek and consume": ({ reader, at, dice, scene }) =>
    Effect.gen(function* () {
      const ahead = yield* dice.oneIn(2) ? BufReader.fill(reader) : BufReader.peek(reader, dice.size(scene.unit))
      expectAt("peek", at.sent, at.offset, ahead)
      const count = dice.below(ahead.length + 1)
      yield* BufReader.consume(reader, count)
      at.offset += count
    }),
  "Codec.read": ({ reader, at }) =>
    Effect.gen(function* () {
      if (at.left === 0 || at.sent[at.offset]! >= at.left) return
      const payload = yield* Codec.read(reader, FRAME)
      at.take("Codec.read", Buffer.concat([Uint8Array.of(payload.length), payload]))
    }),
  "copy the rest": ({ reader, at, dice, scene }) => {
    if (!dice.oneIn(4)) return Effect.void
    const judge = Writer.make({ write: (bytes) => Effect.sync(() => (at.take("copy", bytes), bytes.length)) })
    return Effect.map(Copy.copy(reader, troubledWriter(scene, "errors", judge)), () => (at.hasEnded = true))
  },
  readToEnd: ({ reader, at, dice }) =>
    Effect.gen(function* () {
      if (!dice.oneIn(6)) return
      at.take("readToEnd", yield* Reader.readToEnd(reader))
      at.hasEnded = true
    }),
}

/** One random read, which may fail or be interrupted. */
export const readSome = (scene: Scene, dice: Dice, reader: Reader.Reader, at: Progress): Effect.Effect<void> => {
  // Once a writer has died, the input may stop anywhere.
  const orStop = (operation: Effect.Effect<unknown, IoError.IoError>): Effect.Effect<void> =>
    outliving(
      scene,
      Effect.catchTag(operation, "UnexpectedEof", (error) =>
        scene.hasDied ? Effect.sync(() => (at.hasEnded = true)) : Effect.fail(error),
      ),
    )
  if (!("isBufReader" in reader) || dice.oneIn(5)) {
    return orStop(dice.pick([plainRead, readAtLeast])({ reader, at, dice, scene }))
  }
  const name = dice.pick(Object.keys(BUFFERED))
  scene.note(name)
  return disturbed(scene, dice, orStop(BUFFERED[name]!({ reader: reader as BufReader.BufReader, at, dice, scene })))
}

export const consume = (scene: Scene, reader: Reader.Reader, at: Progress): Effect.Effect<void> => {
  const dice = scene.dice.split()
  return Effect.gen(function* () {
    while (!at.hasEnded) yield* readSome(scene, dice, reader, at)
  })
}
