// A BufDuplex over something that seeks. Reads, writes and seeks in any order must do what they do to an array with
// one position.
import { BufDuplex, BufReader, type IoError, Reader, Seek, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { Progress, readSome } from "../consumer.js"
import type { Dice } from "../dice.js"
import { openSeekable, type Seekable } from "../media.js"
import { insist, maybeFlush, writePiece } from "../producer.js"
import { type Build, expect, expectAt, expectWhole, type Scene } from "../scene.js"
import { duplexOptions } from "../stacks.js"
import { outliving, troubledReader, troubledWriter } from "../trouble.js"

class Reference {
  position = 0

  constructor(public content: Uint8Array) {}

  write(bytes: Uint8Array): void {
    const content = new Uint8Array(Math.max(this.content.length, this.position + bytes.length))
    content.set(this.content)
    content.set(bytes, this.position)
    this.content = content
    this.position += bytes.length
  }
}

interface Turn {
  readonly io: BufDuplex.Over<Seekable>
  readonly reference: Reference
  readonly dice: Dice
  readonly scene: Scene
}

const expectEqual = (what: string, seen: number, due: number): void =>
  expect(seen === due, () => `${what} is ${seen}, and should be ${due}`)

/** Anywhere in the content, and half of the time near enough to lie in the buffer. */
const someTarget = ({ dice, reference: { content, position } }: Turn): number =>
  dice.oneIn(2) ? dice.below(content.length + 1) : Math.max(0, Math.min(content.length, position + dice.below(9) - 4))

const OPERATIONS: Record<string, (turn: Turn) => Effect.Effect<void, IoError.IoError>> = {
  "read at the position": ({ io, reference, dice, scene }) => {
    const at = new Progress(reference.content)
    at.offset = reference.position
    return Effect.map(readSome(scene, dice, io, at), () => {
      if (at.hasEnded) at.expectAll()
      reference.position = at.offset
    })
  },
  "write at the position": ({ io, reference, dice, scene }) => {
    const piece = dice.letters(dice.size(scene.unit * 2))
    return Effect.flatMap(writePiece(scene, dice, io, piece), (accepted) => {
      reference.write(piece.subarray(0, accepted))
      return maybeFlush(scene, dice, io)
    })
  },
  seek: (turn) => {
    const { io, reference, dice } = turn
    const origins = { start: 0, current: reference.position, end: reference.content.length }
    const [target, from] = [someTarget(turn), dice.pick(["start", "current", "end"] as const)]
    return Effect.map(io.seek(target - origins[from], from), (reached) => {
      expectEqual(`the position after a seek from "${from}"`, reached, target)
      reference.position = target
    })
  },
  seekRelative: (turn) => {
    const { io, reference } = turn
    const target = someTarget(turn)
    return Effect.map(BufReader.seekRelative(io, target - reference.position), () => void (reference.position = target))
  },
  "Seek.position": ({ io, reference }) =>
    Effect.map(Seek.position(io), (seen) => expectEqual("Seek.position", seen, reference.position)),
  "Seek.length": ({ io, reference }) =>
    Effect.map(Seek.length(io), (seen) => expectEqual("Seek.length", seen, reference.content.length)),
}

const TRANSFERS = ["read at the position", "write at the position"]

const troubled = (scene: Scene, file: Seekable): Seekable => {
  scene.add("user's file")
  return {
    ...troubledReader(scene, "errors", file),
    ...troubledWriter(scene, "errors", file),
    seek: (offset, from) => file.seek(offset, from),
  }
}

/** Does to the file what the buffers still owed it, which must bring it to the position of the reference. */
const settle = (file: Seekable, { unread, unwritten }: BufDuplex.Parts<unknown>, reference: Reference): Build<void> =>
  Effect.gen(function* () {
    expectAt("unread", reference.content, reference.position, unread)
    yield* file.seek(-unread.length, "current")
    yield* Writer.writeAll(file, unwritten)
    expectEqual("the position after intoParts", yield* Seek.position(file), reference.position)
  })

export const position = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const { dice } = scene
    const reference = new Reference(dice.letters(dice.below(scene.unit * 8)))
    const file = yield* openSeekable(scene)
    yield* Writer.writeAll(file, reference.content)
    yield* Seek.rewind(file)
    const inner = dice.oneIn(3) ? troubled(scene, file) : file
    let io = yield* BufDuplex.make(inner, duplexOptions(scene))
    const rewrap = Effect.gen(function* () {
      yield* settle(file, yield* BufDuplex.intoParts(io), reference)
      io = yield* BufDuplex.make(inner, duplexOptions(scene))
    })
    for (let turns = dice.size(30); turns > 0; turns--) {
      const name = dice.pick(dice.oneIn(2) ? TRANSFERS : Object.keys(OPERATIONS))
      scene.note(name)
      yield* outliving(scene, OPERATIONS[name]!({ io, reference, dice: dice.split(), scene }))
      if (dice.oneIn(20)) yield* outliving(scene, rewrap)
    }
    yield* insist(scene, dice, io.flush)
    yield* settle(file, yield* BufDuplex.intoParts(io), reference)
    yield* Seek.rewind(file)
    expectWhole("the file", reference.content, yield* Reader.readToEnd(file))
  })
