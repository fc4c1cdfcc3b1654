// gzip and Base64 against the system's own programs, in both directions.
import { Base64, Cursor, Reader, Writer } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { execFileSync, spawnSync } from "node:child_process"
import { chunked, pattern } from "../../core/test/support/doubles.js"
import { noise, sameBytes } from "../../core/test/support/samples.js"

const system = (command, args, input) => execFileSync(command, args, { input, maxBuffer: 2 ** 26 })

const encode = (open, data) =>
  Effect.gen(function* () {
    const output = Cursor.make()
    const writer = yield* open(output)
    for (const chunk of chunked(data, [1, 400_000])) {
      yield* Writer.writeAll(writer, chunk)
      yield* writer.flush
    }
    yield* writer.finish
    return Cursor.bytes(output)
  })

const decode = (open, bytes) => Effect.flatMap(open(Reader.fromBytes(bytes)), (reader) => Reader.readToEnd(reader))

describe.each([0, 1, 2, 57, 1_000_001])("%i bytes", (length) => {
  const data = Buffer.concat([noise(length >> 1), pattern(length - (length >> 1))])

  it.scopedLive("gzip reads ours, and we read two members of gzip's", () =>
    Effect.gen(function* () {
      sameBytes(system("gzip", ["-dc"], yield* encode(Compression.gzip, data)), data)
      const members = Buffer.concat([system("gzip", ["-1c"], data), system("gzip", ["-9c"], data)])
      sameBytes(yield* decode(Compression.gunzip, members), Buffer.concat([data, data]))
    }),
  )

  it.scopedLive.each([
    ["base64", [], "base64"],
    ["basenc", ["--base64url"], "base64url"],
  ])("%s writes the text that we do, and each reads the other's", ([command, args, alphabet]) =>
    Effect.gen(function* () {
      const theirs = system(command, args, data)
      const ours = yield* encode((output) => Base64.encoder(output, { alphabet, padding: true, lineLength: 76 }), data)
      sameBytes(ours, theirs)
      sameBytes(system(command, [...args, "-d"], ours), data)
      sameBytes(yield* decode((input) => Base64.decoder(input, { alphabet }), theirs), data)
    }),
  )
})

it.live("gzip recovers what a failed run had written, and calls it incomplete", () =>
  Effect.gen(function* () {
    const output = Cursor.make()
    const write = Effect.flatMap(Compression.gzip(output), (writer) => Writer.writeAll(writer, "so far"))
    yield* Effect.flip(Effect.scoped(Effect.flatMap(write, () => Effect.fail("broken"))))
    const { status, stdout } = spawnSync("gzip", ["-dc"], { input: Cursor.bytes(output), encoding: "utf8" })
    expect({ status, stdout }).toEqual({ status: 1, stdout: "so far" })
  }),
)
