// The writing side: it sends its data in random operations, and after any trouble goes on from the count it was told.
import { BufReader, Codec, Copy, type IoError, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { isUtf8 } from "node:buffer"
import type { Dice } from "./dice.js"
import { expect, type Scene } from "./scene.js"
import { disturbed, outliving, THROWN_DEFECT } from "./trouble.js"

type Operation = (
  writer: Writer.Writer,
  piece: Uint8Array,
  options: { onProgress: (total: number) => void },
  dice: Dice,
) => Effect.Effect<unknown, IoError.IoError>

const cutUp = (piece: Uint8Array, dice: Dice): Array<Uint8Array> =>
  dice.ranges(piece.length).map((range) => piece.subarray(...range))

const OPERATIONS: Record<string, Operation> = {
  writeAll: (writer, piece, options) => Writer.writeAll(writer, piece, options),
  "writeAll of a string": (writer, piece, options) =>
    Writer.writeAll(writer, isUtf8(piece) ? Buffer.from(piece).toString() : piece, options),
  writeAllVectored: (writer, piece, options, dice) => Writer.writeAllVectored(writer, cutUp(piece, dice), options),
  "Codec.write": (writer, piece, options) => Codec.write(writer, Codec.bytes(piece.length), piece, options),
  "Copy.copy": (writer, piece, options, dice) => Copy.copy(Reader.fromIterable(cutUp(piece, dice)), writer, options),
  "Copy.vectored": (writer, piece, options, dice) =>
    Copy.vectored(Reader.fromBytes(piece), writer, {
      ...options,
      buffers: 3,
      bufferSize: 4 + dice.below(piece.length),
    }),
  "Copy.copy from a BufReader": (writer, piece, options) =>
    Effect.scoped(Effect.flatMap(BufReader.make(Reader.fromBytes(piece)), (from) => Copy.copy(from, writer, options))),
}

/** One random write of `bytes`, which may fail or be interrupted. It gives how many were accepted. */
export const writePiece = (scene: Scene, dice: Dice, writer: Writer.Writer, bytes: Uint8Array): Effect.Effect<number> =>
  Effect.gen(function* () {
    const name = dice.pick(Object.keys(OPERATIONS))
    const piece = new Uint8Array(bytes)
    let accepted = 0
    const options = { onProgress: (total: number) => void (accepted = total) }
    const operation = Effect.map(OPERATIONS[name]!(writer, piece, options, dice), () =>
      expect(accepted === piece.length, () => `${name} ended at ${accepted} bytes of ${piece.length}`),
    )
    const checkCount = ({ transferred }: IoError.IoError): void =>
      expect(transferred === accepted, () => `${name} transferred ${transferred}, and reported ${accepted}`)
    scene.note(name)
    let hasEnded = false
    yield* disturbed(
      scene,
      dice,
      Effect.map(outliving(scene, operation, checkCount), () => void (hasEnded = true)),
    )
    // Effect itself drops a defect that an interruption overtakes on its way up the stack.
    if (scene.hasDied && !hasEnded) return yield* Effect.die(THROWN_DEFECT)
    // The memory is the caller's again (W4).
    piece.fill(0)
    return accepted
  })

export const maybeFlush = (scene: Scene, dice: Dice, writer: Writer.Writer): Effect.Effect<void> =>
  dice.oneIn(6) ? disturbed(scene, dice, outliving(scene, writer.flush)) : Effect.void

/** Writes a piece from the start of `rest`, and gives how many bytes were accepted. */
export const writeSome = (scene: Scene, dice: Dice, writer: Writer.Writer, rest: Uint8Array): Effect.Effect<number> =>
  Effect.tap(writePiece(scene, dice, writer, rest.subarray(0, dice.size(scene.unit * 3))), () =>
    maybeFlush(scene, dice, writer),
  )

/** Runs a flush or a shutdown again and again, until it has succeeded. */
export const insist = (scene: Scene, dice: Dice, call: Effect.Effect<void, IoError.IoError>): Effect.Effect<void> =>
  Effect.gen(function* () {
    let isDone = false
    const attempt = Effect.map(call, () => (isDone = true))
    while (!isDone) yield* disturbed(scene, dice, outliving(scene, attempt))
  })

/** Waits for as long as the receiving side wants a peer that sends nothing. */
export const whilePeerIsIdle = ({ senderResumes }: Scene): Effect.Effect<void> => senderResumes?.wait ?? Effect.void

export const produce = (scene: Scene, writer: Writer.Writer, data: Uint8Array): Effect.Effect<void> => {
  const dice = scene.dice.split()
  return Effect.gen(function* () {
    yield* maybeFlush(scene, dice, writer)
    for (let offset = 0; offset < data.length;) {
      yield* whilePeerIsIdle(scene)
      offset += yield* writeSome(scene, dice, writer, data.subarray(offset))
    }
    yield* insist(scene, dice, writer.shutdown)
  })
}
