// Effect's own I/O. Its `FileSystem` is in `effect` 4, and in `@effect/platform` before that.
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import type * as Platform from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { tallyOf } from "../ours/tally.js"
import type { Contender } from "../task.js"

const from: string = "forkChild" in Effect ? "effect/FileSystem" : "@effect/platform/FileSystem"
const { FileSystem } = (await import(from)) as typeof Platform

export const lines: Contender = ({ input }) =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    return yield* tallyOf(fs.stream(input).pipe(Stream.decodeText(), Stream.splitLines), ({ length }) => length)
  }).pipe(Effect.provide(NodeFileSystem.layer), Effect.runPromise)
