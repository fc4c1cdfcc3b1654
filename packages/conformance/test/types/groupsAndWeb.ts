// The types of what a first program meets: groups of errors, and bytes for web APIs.
import { BufWriter, Cursor, FileSystem, IoError, IoSlice, Pipe, Reader, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { expectTypeOf } from "vitest"
import { errorsOf, type ReadFault, readErrorsOf, resultOf } from "./support.js"

type Faults = IoError.NotFound | IoError.ConnectionReset | IoError.InvalidData | ReadFault
declare const job: Effect.Effect<string, Faults>

const handled = Effect.catchIf(job, IoError.isFileError, (error) => Effect.succeed(error._tag))
expectTypeOf(errorsOf(handled)).toEqualTypeOf<"ConnectionReset" | "InvalidData" | "ReadFault">()

const piped = job.pipe(
  Effect.catchIf(IoError.isNetworkError, (error) => Effect.succeed(error.address)),
  Effect.catchIf(IoError.isDataError, (error) => Effect.succeed(error.path)),
)
expectTypeOf(errorsOf(piped)).toEqualTypeOf<"NotFound" | "ReadFault">()

const rest = FileSystem.readFile("a").pipe(Effect.catchIf(IoError.isFileError, () => Effect.void))
expectTypeOf(errorsOf(rest)).toEqualTypeOf<Exclude<IoError.IoError, IoError.FileError>["_tag"]>()

const retried = Effect.retry(job, { while: IoError.isTransient, times: 3 })
expectTypeOf(errorsOf(retried)).toEqualTypeOf<"NotFound" | "ConnectionReset" | "InvalidData" | "ReadFault">()

declare const thrown: unknown
if (IoError.isDataError(thrown)) expectTypeOf(thrown._tag).toEqualTypeOf<IoError.DataError["_tag"]>()

declare const bytes: Uint8Array
expectTypeOf(IoSlice.forWeb(bytes)).toEqualTypeOf<Uint8Array<ArrayBuffer>>()

const body = Pipe.stream((writer) => Effect.flatMap(BufWriter.make(writer), () => job))
expectTypeOf(body).toEqualTypeOf<Stream.Stream<Uint8Array<ArrayBuffer>, Faults>>()
expectTypeOf(errorsOf(Stream.runDrain(Pipe.stream(() => Effect.void, { capacity: 1 })))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(resultOf(Stream.run(body, Writer.toSink(Writer.discard)))).toEqualTypeOf<number>()

expectTypeOf(readErrorsOf(Reader.section(Cursor.make(), [1]))).toEqualTypeOf<"InvalidData" | "InvalidInput">()
