import { BufReader, FileSystem, type IoError } from "@effect-io/core"
import { Compression } from "@effect-io/node"
import { Effect, type Option } from "effect"

export const firstLine = (path: string): Effect.Effect<Option.Option<string>, IoError.IoError, FileSystem.FileSystem> =>
  FileSystem.open(path).pipe(
    Effect.flatMap(Compression.gunzip),
    Effect.flatMap(BufReader.make),
    Effect.flatMap(BufReader.readLine()),
    Effect.scoped,
  )
