import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { type Contender, Tally } from "../task.js"

export const lines: Contender = ({ input }) =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const tally = new Tally()
    yield* fs.stream(input).pipe(Stream.decodeText(), Stream.splitLines, Stream.map(tally.add), Stream.runDrain)
    return String(tally)
  }).pipe(Effect.provide(NodeFileSystem.layer), Effect.runPromise)
