// Unicode text with mixed line ends, sent as bytes or as strings that are cut anywhere. `Text.lines` is run on it again
// and again, and each run is ended by an early stop, a limit or a failure. Together they must give each line once.
import { BufReader, Copy, type IoError, Reader, Text, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { Dice } from "../dice.js"
import { earlyStop } from "../earlyStop.js"
import { bothSides } from "../media.js"
import { produce } from "../producer.js"
import { type Build, expect, expectWhole, type Scene } from "../scene.js"
import { buildWire, capacity } from "../stacks.js"
import { outliving, troubledReader } from "../trouble.js"

const BOM = "\ufeff"
const CHARACTERS = [..."aaabbc \té€😀𝄞\x07", "\n", "\n", "\r\n", "\r"]

interface Line {
  readonly text: string
  /** All of its bytes in the input, with its line end. */
  readonly bytes: Uint8Array
  /** How many bytes of input show that the line is over. After a lone CR, that takes one more. */
  readonly finishedAt: number
}

const linesOf = (whole: string): Array<Line> => {
  let offset = 0
  const matches = [...whole.matchAll(/\ufeff?([^\r\n]*)(\r\n|\r|\n|$)/g)].filter(([, text, end]) => text || end)
  return matches.map(([all, text, end]) => {
    const bytes = Buffer.from(all)
    offset += bytes.length
    return { text: text!, bytes, finishedAt: end!.endsWith("\n") ? offset : offset + 1 }
  })
}

const STRING_SENDERS: Record<string, (chunks: Array<string>, writer: Writer.Writer) => Build<unknown>> = {
  "Writer.toSink": (chunks, writer) =>
    Stream.run(Stream.rechunk(Stream.fromIterable(chunks), 2), Writer.toSink(writer)),
  "Reader.fromIterable": (chunks, writer) => Copy.copy(Reader.fromIterable(chunks), writer),
  "Reader.fromStream": (chunks, writer) =>
    Effect.flatMap(Reader.fromStream(Stream.fromIterable(chunks)), (reader) => Copy.copy(reader, writer)),
}

const sendStrings = (scene: Scene, writer: Writer.Writer, whole: string): Build<unknown> => {
  const chunks = scene.dice.ranges(whole.length).map((range) => whole.slice(...range))
  if (chunks.some((chunk) => /^[\udc00-\udfff]/.test(chunk))) scene.note("split surrogate pair")
  return Effect.tap(scene.choose(STRING_SENDERS)(chunks, writer), () => writer.shutdown)
}

const receive = (scene: Scene, dice: Dice, input: Reader.Reader, lines: ReadonlyArray<Line>): Build<void> =>
  Effect.gen(function* () {
    const source = Reader.counted(input)
    const reader = yield* BufReader.make(source, capacity(scene, dice))
    let index = 0
    let hasEnded = false
    const due = (): string => `line ${index + 1}, ${JSON.stringify(lines[index]?.text)}`
    const isOver = (limit: number): boolean => Buffer.byteLength(lines[index]?.text ?? "") > limit

    const runLines = Effect.suspend(() => {
      const { count, options } = dice.oneIn(3)
        ? { count: lines.length + 1, options: { batchSize: dice.pick([undefined, 2, 5]) } }
        : earlyStop(dice)
      const limit = dice.oneIn(4) ? dice.size(16) : Infinity
      const start = index
      const take = (line: string): void => {
        expect(line === lines[index]?.text, () => `Text.lines gave ${JSON.stringify(line)} for ${due()}`)
        expect(!isOver(limit), () => `${due()}, passed a limit of ${limit}`)
        index++
      }
      const stream = Text.lines(reader, { ...options, limit: limit === Infinity ? undefined : limit })
      return Stream.runForEach(Stream.take(stream, count), (line) => Effect.sync(() => take(line))).pipe(
        Effect.map(() => (hasEnded = index - start < count)),
        Effect.catchTag("LimitExceeded", () =>
          Effect.sync(() => {
            scene.note("LimitExceeded")
            expect(isOver(limit), () => `${due()}, is within a limit of ${limit}`)
          }),
        ),
      )
    })
    const expectNoneHeldBack = ({ _tag }: IoError.IoError): void =>
      expect(source.count < (lines[index]?.finishedAt ?? Infinity), () => `${_tag} came before ${due()}`)
    const readRaw = Effect.gen(function* () {
      const { bytes } = lines[index]!
      expectWhole(`reading on at ${due()}`, bytes, yield* Reader.readExact(reader, bytes.length))
      index++
    })

    while (!hasEnded) {
      yield* index < lines.length && dice.oneIn(4)
        ? outliving(scene, readRaw)
        : outliving(scene, runLines, expectNoneHeldBack)
    }
    expect(index === lines.length, () => `the lines ended before ${due()}`)
  })

export const text = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const characters = Array.from({ length: dice.below(Math.min(scene.unit, 200) * 3) }, () => dice.pick(CHARACTERS))
    const whole = (dice.oneIn(4) ? BOM : "") + characters.join("")
    // A stream of strings cannot be resumed after a failure.
    const isStrings = dice.oneIn(2)
    const wire = yield* buildWire(scene, isStrings ? "retries" : "errors")
    const input = dice.oneIn(2) ? wire.reader : troubledReader(scene, "errors", wire.reader)
    const send = isStrings ? sendStrings(scene, wire.writer, whole) : produce(scene, wire.writer, Buffer.from(whole))
    yield* bothSides(wire, send, receive(scene, dice.split(), input, linesOf(whole)))
  })
