// `Writer.withTimeout` and `Writer.broadcast` may put out bytes that they did not count. After a write that went wrong,
// the sender repeats it, or turns to a message that begins alike, or shuts down. The output must be the counted bytes,
// with uncounted ones only where a write went wrong, and only if they were not written again.
import { Cursor, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import type { Dice } from "../dice.js"
import { bothSides, openMedium } from "../media.js"
import { insist, maybeFlush, writePiece } from "../producer.js"
import { type Build, expect, type Scene } from "../scene.js"
import { addStages, WRITE_STAGES } from "../stacks.js"
import { troubledWriter } from "../trouble.js"

/** One write: the bytes that were counted, and the rest of those that it offered. */
interface Attempt {
  readonly counted: string
  readonly rest: string
}

const MOST_MESSAGES = 6

const send = (scene: Scene, dice: Dice, writer: Writer.Writer, attempts: Array<Attempt>): Effect.Effect<void> =>
  Effect.gen(function* () {
    const someLetters = (): string => Buffer.from(dice.letters(dice.size(Math.min(scene.unit, 64)))).toString()
    let message = someLetters()
    for (let messages = dice.size(MOST_MESSAGES); message !== "";) {
      const piece = dice.oneIn(2) ? message : message.slice(0, dice.size(message.length))
      const accepted = yield* writePiece(scene, dice, writer, Buffer.from(piece))
      attempts.push({ counted: piece.slice(0, accepted), rest: piece.slice(accepted) })
      message = message.slice(accepted)
      if (accepted < piece.length && dice.oneIn(2)) {
        scene.note("new data after a failed write")
        message = message.slice(0, dice.below(message.length)) + (dice.oneIn(4) ? "" : someLetters())
      } else if (message === "" && --messages > 0) message = someLetters()
      yield* maybeFlush(scene, dice, writer)
    }
    yield* insist(scene, dice, writer.shutdown)
  })

const commonPrefix = (a: string, b: string): number => {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return length
}

/** How many bytes of `rest` the later attempts wrote again, before any of them offered a different one. */
const repeated = (rest: string, later: ReadonlyArray<Attempt>): number => {
  let [counted, most] = ["", rest.length]
  for (const attempt of later) {
    counted += attempt.counted
    const offered = counted + attempt.rest
    const agreed = commonPrefix(offered, rest)
    if (agreed < offered.length) most = Math.min(most, agreed)
  }
  return Math.min(most, counted.length)
}

/** Follows every way in which the attempts could have made `output`, since nobody is told what went out uncounted. */
const expectExplained = (what: string, attempts: ReadonlyArray<Attempt>, bytes: Uint8Array): void => {
  const output = Buffer.from(bytes).toString()
  let offsets = new Set([0])
  for (const [index, { counted, rest }] of attempts.entries()) {
    const takenOver = repeated(rest, attempts.slice(index + 1))
    const next = new Set<number>()
    for (const offset of offsets) {
      if (!output.startsWith(counted, offset)) continue
      const end = offset + counted.length
      next.add(end)
      for (let length = commonPrefix(rest, output.slice(end)); length > takenOver; length--) next.add(end + length)
    }
    offsets = next
  }
  expect(offsets.has(output.length), () => {
    const writes = attempts.map(({ counted, rest }) => (rest === "" ? counted : `${counted}[${rest}]`))
    return `${what} is ${JSON.stringify(output)} after the writes ${JSON.stringify(writes)}, with [uncounted] bytes`
  })
}

/** A user's writer whose calls cannot be cancelled, and now and then outlast a timeout. */
const slow = (scene: Scene, inner: Writer.Writer): Writer.Writer => {
  const dice = scene.dice.split()
  const delay = Effect.suspend(() => (dice.oneIn(6) ? Effect.sleep(2) : scene.pause(dice)))
  return Writer.make({
    write: (bytes) => Effect.uninterruptibleMask((restore) => Effect.tap(restore(inner.write(bytes)), () => delay)),
    flush: inner.flush,
    shutdown: inner.shutdown,
  })
}

export const newData = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    // With a second such adapter in the stack, uncounted bytes could begin anywhere in a write.
    const { broadcast: _, "Writer.withTimeout": __, ...stages } = WRITE_STAGES
    const wire = yield* addStages(scene, yield* openMedium(scene), stages, 2, {
      severity: "errors",
      isPlain: () => false,
    })
    const target = dice.oneIn(4) ? wire.writer : slow(scene, wire.writer)
    const second = dice.oneIn(2) ? Cursor.make() : undefined
    scene.add(second ? "broadcast" : "Writer.withTimeout")
    const targets = second && [target, slow(scene, troubledWriter(scene, "errors", second))]
    const writer = targets
      ? Writer.broadcast(dice.oneIn(2) ? targets : targets.toReversed())
      : yield* Writer.withTimeout(target, 1)

    const attempts: Array<Attempt> = []
    let output: Uint8Array = new Uint8Array()
    const receive = Effect.map(Reader.readToEnd(wire.reader), (bytes) => (output = bytes))
    yield* bothSides(wire, send(scene, dice.split(), writer, attempts), receive)
    expectExplained("the output", attempts, output)
    if (second) expectExplained("the other output", attempts, Cursor.bytes(second))
  })
