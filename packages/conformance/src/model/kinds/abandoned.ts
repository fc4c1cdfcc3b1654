// Copies in a row share one pool, between a user's reader and writer whose promises run on after a call has failed or
// was interrupted. The memory of such a call stays theirs: the library neither changes it nor shows it to anyone.
import { BufReader, Copy, Cursor, type IoError, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { wire } from "../media.js"
import { type Build, expect, expectAt, expectWhole, Latch, type Scene } from "../scene.js"
import { addStages, capacity, READ_STAGES, WRITE_STAGES } from "../stacks.js"
import { expectOnly, hardError, interruptedAt } from "../trouble.js"

type Call = (bytes: Uint8Array) => Effect.Effect<number, IoError.IoError>

/** The memory that abandoned calls still use. */
class Loans {
  private readonly loans: Array<{ operation: string; memory: Uint8Array; expected: Uint8Array }> = []
  private ticks = 0

  add(operation: "read" | "write", memory: Uint8Array): void {
    this.loans.push({ operation, memory, expected: new Uint8Array(memory) })
    this.tick()
  }

  /** The promises go on: each looks at its memory, and a read then fills it with bytes that no input has. */
  tick(): void {
    const garbage = 0x80 | (this.ticks++ & 0x7f)
    for (const { operation, memory, expected } of this.loans) {
      expect(Buffer.compare(memory, expected) === 0, () => `the memory of an abandoned ${operation} was overwritten`)
      if (operation === "read") for (const bytes of [memory, expected]) bytes.fill(garbage)
    }
  }
}

const MOST_ABANDONED = 2

/** Now and then the call fails, or opens `stuck` and waits to be interrupted. Either way it keeps its memory. */
const abandoning = (scene: Scene, loans: Loans, stuck: Latch, operation: "read" | "write", call: Call): Call => {
  const dice = scene.dice.split()
  let left = dice.below(MOST_ABANDONED + 1)
  return (bytes) =>
    Effect.suspend(() => {
      loans.tick()
      if (left === 0 || !dice.oneIn(3)) return call(bytes)
      left--
      scene.note(`abandoned ${operation}`)
      loans.add(operation, bytes)
      if (dice.oneIn(2)) return Effect.fail(hardError())
      stuck.open()
      return Effect.never
    })
}

const COPIES: Record<string, (scene: Scene, reader: Reader.Reader, writer: Writer.Writer) => Build<unknown>> = {
  "Copy.copy": (_, reader, writer) => Copy.copy(reader, writer),
  "Copy.vectored": ({ unit }, reader, writer) => Copy.vectored(reader, writer, { buffers: 3, bufferSize: unit }),
  "Copy.copy, resumed": (scene, reader, writer) =>
    Effect.flatMap(BufReader.make(reader, capacity(scene)), (buffered) =>
      Effect.retry(Copy.copy(buffered, writer), { while: ({ _tag }) => _tag === "StorageFull" }),
    ),
}

const oneCopy = (scene: Scene, loans: Loans): Build<void> =>
  Effect.gen(function* () {
    const sent = scene.dice.letters(scene.dice.size(scene.unit * 6))
    const [input, output, over] = [Reader.fromBytes(sent), Cursor.make(), new Latch()]
    const reader = Reader.make({ read: abandoning(scene, loans, over, "read", (into) => input.read(into)) })
    const writer = Writer.make({ write: abandoning(scene, loans, over, "write", (bytes) => output.write(bytes)) })
    let isComplete = false
    const copy = Effect.gen(function* () {
      const context = { severity: "retries", isPlain: () => false, closeTimeout: 1 } as const
      let top = wire(writer, reader, false)
      for (const stages of [WRITE_STAGES, READ_STAGES]) top = yield* addStages(scene, top, stages, 2, context)
      yield* scene.choose(COPIES)(scene, top.reader, top.writer)
      isComplete = true
    })
    const exit = yield* interruptedAt(over.wait, Effect.ensuring(Effect.scoped(copy), Effect.sync(over.open)))
    expectOnly(["StorageFull", "TimedOut"], [...scene.major.failuresOf(exit), ...scene.major.defectsOf(exit)])
    loans.tick()
    if (isComplete) expectWhole("the copy", sent, Cursor.bytes(output))
    else expectAt("the copy", sent, 0, Cursor.bytes(output))
  })

export const abandoned = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const loans = new Loans()
    for (let copies = 2 + scene.dice.below(3); copies > 0; copies--) yield* oneCopy(scene, loans)
  })
