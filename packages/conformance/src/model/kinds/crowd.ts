// Several fibers on each end of one wire (H2): every record arrives once and whole, and each sender's are in order.
import { BufReader, Codec, type IoError, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { bothSides } from "../media.js"
import { type Build, expect, type Scene } from "../scene.js"
import { buildWire } from "../stacks.js"
import { disturbed, outliving } from "../trouble.js"

const RECORDS_PER_SENDER = 4
const record = Codec.tuple(Codec.u8, Codec.u8, Codec.lengthPrefixed(Codec.u32be))

export const crowd = (scene: Scene): Build<void> =>
  Effect.gen(function* () {
    const wire = yield* buildWire(scene, "retries")
    const reader = yield* BufReader.make(wire.reader)
    const { dice } = scene
    const senders = Array.from({ length: 2 + dice.below(3) }, (_, id) => ({
      id,
      lengths: Array.from({ length: RECORDS_PER_SENDER }, () => dice.size(scene.unit * 2)),
      arrived: new Array<number>(),
    }))
    // One of our handles on top: nobody promises turns on a user's own.
    const writer = Writer.counted(wire.writer)

    const send = ({ id, lengths }: (typeof senders)[number]): Effect.Effect<unknown, IoError.IoError> =>
      Effect.forEach(lengths, (length, index) =>
        Codec.write(writer, record, [id, index, new Uint8Array(length).fill(id * 16 + index)]),
      )

    const receive = Effect.gen(function* () {
      const own = dice.split()
      const lastSeen = senders.map(() => -1)
      let hasEnded = false
      const readOne = Effect.gen(function* () {
        const next = yield* Codec.readOption(reader, record)
        if (Option.isNone(next)) return void (hasEnded = true)
        const [id, index, body] = next.value
        const isWhole = body.length === senders[id]?.lengths[index] && body.every((byte) => byte === id * 16 + index)
        expect(isWhole, () => `record ${index} of sender ${id} is damaged`)
        expect(index > lastSeen[id]!, () => `record ${index} of sender ${id} came after record ${lastSeen[id]}`)
        lastSeen[id] = index
        senders[id]!.arrived.push(index)
      })
      while (!hasEnded) yield* disturbed(scene, own, outliving(scene, readOne))
    })

    const sendAll = Effect.tap(Effect.forEach(senders, send, { concurrency: "unbounded" }), () => writer.shutdown)
    const receiveAll = Effect.map(Effect.all([receive, receive, receive], { concurrency: "unbounded" }), () => {
      for (const { id, lengths, arrived } of senders) {
        expect(String(arrived.toSorted()) === String([...lengths.keys()]), () => `sender ${id}'s records: ${arrived}`)
      }
    })
    yield* bothSides(wire, sendAll, receiveAll)
  })
