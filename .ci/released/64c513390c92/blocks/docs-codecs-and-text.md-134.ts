import { Reader, Text } from "@effect-io/core"
import { Effect, Stream } from "effect"

const saved = Uint8Array.of(0x80, 0x35, 0x0d, 0x0a, 0xe9)
const lines = Text.lines(Reader.fromBytes(saved), { encoding: "windows-1252" })

await Effect.runPromise(Stream.runForEach(lines, Effect.log)) // €5, then é
