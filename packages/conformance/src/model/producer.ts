// The writing side: it sends its data in random operations, and after any trouble goes on from the count it was told.
import { BufReader, Codec, Copy, type IoError, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import type { Dice } from "./dice.js"
import { expect, type Scene } from "./scene.js"
import { disturbed, outliving, THROWN_DEFECT } from "./trouble.js"

type Operation = (
  writer: Writer.Writer,
  piece: Uint8Array,
  options: { onProgress: (total: number) => void },
  dice: Dice,
) => Effect.Effect<unknown, IoError.IoError>

const cutUp = (piece: Uint8Array, dice: Dice): Array<Uint8Array> => {
  const ends = Array.from({ length: dice.below(6) }, () => dice.below(piece.length + 1)).toSorted((a, b) => a - b)
  return [...ends, piece.length].map((end, index) => piece.subarray(ends[index - 1] ?? 0, end))
}

const OPERATIONS: Record<string, Operation> = {
  writeAll: (writer, piece, options) => Writer.writeAll(writer, piece, options),
  "writeAll of a string": (writer, piece, options) => Writer.writeAll(writer, Buffer.from(piece).toString(), options),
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

export const produce = (scene: Scene, writer: Writer.Writer, data: Uint8Array): Effect.Effect<void> =>
  Effect.gen(function* () {
    const dice = scene.dice.split()
    for (let offset = 0; offset < data.length;) {
      if (dice.oneIn(6)) yield* disturbed(scene, dice, outliving(scene, writer.flush))

      const name = dice.pick(Object.keys(OPERATIONS))
      const piece = data.slice(offset, offset + dice.size(scene.unit * 3))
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
      offset += accepted
      // The memory is the caller's again (W4).
      piece.fill(0)
    }
    let isShutDown = false
    const shutdown = Effect.map(writer.shutdown, () => (isShutDown = true))
    while (!isShutDown) yield* disturbed(scene, dice, outliving(scene, shutdown))
  })
