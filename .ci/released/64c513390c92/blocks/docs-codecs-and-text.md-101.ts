import { Codec } from "@effect-io/core"
import { Effect, Schema } from "effect"

const User = Schema.Struct({ name: Schema.String })
const users = Codec.transform(Codec.jsonLines(), {
  decode: (json) => Schema.decodeUnknownSync(User)(json),
  encode: (user) => Schema.encodeSync(User)(user),
})

// A sum of bytes, which ends at the first that is not 255.
const lacing = Codec.make<number>({
  decode: (bytes, { seen }) => {
    let last = seen
    while (bytes[last] === 255) last++
    return last < bytes.length ? { value: last * 255 + bytes[last]!, length: last + 1 } : { needs: last + 1 }
  },
  encode: (size) => new Uint8Array(Math.floor(size / 255) + 1).fill(255).fill(size % 255, -1),
})

const pair = Codec.tuple(lacing, users)
const bytes = Effect.runSync(Codec.encode(pair, [600, { name: "root" }]))
console.log(Effect.runSync(Codec.decode(pair, bytes)))
