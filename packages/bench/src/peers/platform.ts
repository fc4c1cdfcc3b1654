// Effect's own I/O. Its `FileSystem` is in `effect` 4, and in `@effect/platform` before that.
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import type * as Platform from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { type Contender, Tally } from "../task.js"

const from: string = "forkChild" in Effect ? "effect/FileSystem" : "@effect/platform/FileSystem"
const { FileSystem } = (await import(from)) as typeof Platform

export const lines: Contender = ({ input }) =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const tally = new Tally()
    yield* fs.stream(input).pipe(Stream.decodeText(), Stream.splitLines, Stream.map(tally.add), Stream.runDrain)
    return String(tally)
  }).pipe(Effect.provide(NodeFileSystem.layer), Effect.runPromise)
