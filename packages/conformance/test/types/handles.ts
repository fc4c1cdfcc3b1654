// The error channel of the reads and writes of each kind of handle.
import {
  Base64,
  BufDuplex,
  BufReader,
  BufWriter,
  Cursor,
  Duplex,
  type FileSystem,
  type IoError,
  LineWriter,
  Pipe,
  Reader,
  Text,
  WebStreams,
  Writer,
} from "@effect-io/core"
import { Compression, Digest, NodeStreams } from "@effect-io/node"
import { Faults } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import type * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import type { Duplex as NodeDuplex } from "node:stream"
import { expectTypeOf } from "vitest"
import { connection, errorsOf, readErrorsOf, resultOf, seekable, source, target, writeErrorsOf } from "./support.js"

declare const file: FileSystem.File
declare const nodeStream: NodeDuplex
declare const chunks: AsyncIterable<string>
declare const queue: Queue.Queue<Uint8Array>

const mine = { _tag: "Mine" } as const
const rate = { bytesPerSecond: 1 }

type AnyKind = IoError.IoError["_tag"]
/** A user's handle may report an impossible count. */
type Read = "ReadFault" | "InvalidData"
type Write = "WriteFault" | "InvalidData"
type WriteAll = Write | "WriteZero" | "NoProgress"
type BufferedWrite = WriteAll | "WriterPanicked" | "Closed"
type Decoded = Read | "UnexpectedEof" | "NoProgress" | "Closed"

// Sources and targets
expectTypeOf(readErrorsOf(Reader.empty)).toBeNever()
expectTypeOf(readErrorsOf(Reader.repeat(0))).toBeNever()
expectTypeOf(readErrorsOf(Reader.fromBytes(new Uint8Array()))).toBeNever()
expectTypeOf(readErrorsOf(Reader.fromString(""))).toBeNever()
expectTypeOf(readErrorsOf(Reader.fromIterable([]))).toBeNever()
expectTypeOf(readErrorsOf(Reader.make({ read: () => Effect.fail(mine) }))).toEqualTypeOf<"Mine">()
expectTypeOf(readErrorsOf(resultOf(Reader.fromAsyncIterable(chunks)))).toEqualTypeOf<AnyKind>()
expectTypeOf(readErrorsOf(resultOf(Reader.fromQueue(queue)))).toEqualTypeOf<"Closed">()
expectTypeOf(readErrorsOf(resultOf(Reader.fromStream(Stream.fail(mine))))).toEqualTypeOf<"Mine" | "Closed">()
expectTypeOf(readErrorsOf(resultOf(WebStreams.fromReadable(null)))).toEqualTypeOf<AnyKind>()
expectTypeOf(readErrorsOf(resultOf(NodeStreams.fromReadable(nodeStream)))).toEqualTypeOf<AnyKind>()
expectTypeOf(readErrorsOf(resultOf(Pipe.make<typeof mine>()).reader)).toEqualTypeOf<"Mine" | "Closed">()
expectTypeOf(readErrorsOf(Cursor.make())).toBeNever()
expectTypeOf(writeErrorsOf(Cursor.fixed(new Uint8Array()))).toBeNever()
expectTypeOf(writeErrorsOf(Writer.discard)).toBeNever()
expectTypeOf(writeErrorsOf(Writer.make({ write: () => Effect.fail(mine) }))).toEqualTypeOf<"Mine">()
expectTypeOf(writeErrorsOf(Writer.toQueue(queue))).toEqualTypeOf<"WouldBlock" | "BrokenPipe">()
expectTypeOf(writeErrorsOf(resultOf(WebStreams.fromWritable(new WritableStream())))).toEqualTypeOf<AnyKind>()
expectTypeOf(writeErrorsOf(resultOf(NodeStreams.fromWritable(nodeStream)))).toEqualTypeOf<AnyKind>()
expectTypeOf(writeErrorsOf(resultOf(Pipe.make()).writer)).toEqualTypeOf<"BrokenPipe" | "Closed">()

// Buffers
expectTypeOf(readErrorsOf(resultOf(BufReader.make(source)))).toEqualTypeOf<Read | "Closed">()
expectTypeOf(writeErrorsOf(resultOf(BufWriter.make(target)))).toEqualTypeOf<BufferedWrite>()
expectTypeOf(writeErrorsOf(resultOf(LineWriter.make(target)))).toEqualTypeOf<BufferedWrite>()
expectTypeOf(readErrorsOf(resultOf(BufDuplex.make(connection)))).toEqualTypeOf<Read | BufferedWrite>()
expectTypeOf(writeErrorsOf(resultOf(BufDuplex.make(connection)))).toEqualTypeOf<Read | BufferedWrite>()
expectTypeOf(errorsOf(resultOf(BufReader.make(seekable)).seek(0, "end"))).toEqualTypeOf<
  Read | "Closed" | "InvalidInput"
>()
expectTypeOf(errorsOf(resultOf(BufWriter.make(seekable)).seek(0, "end"))).toEqualTypeOf<
  BufferedWrite | "InvalidInput"
>()
expectTypeOf(resultOf(BufReader.make(source))).not.toHaveProperty("seek")

// Adapters of readers
expectTypeOf(readErrorsOf(Duplex.make(source, target))).toEqualTypeOf<"ReadFault">()
expectTypeOf(readErrorsOf(Reader.chain(source, Reader.empty))).toEqualTypeOf<Read>()
expectTypeOf(readErrorsOf(Reader.counted(source))).toEqualTypeOf<Read>()
expectTypeOf(readErrorsOf(Reader.mapError(source, () => mine))).toEqualTypeOf<"Mine">()
expectTypeOf(readErrorsOf(Reader.section(file, [0, 1]))).toEqualTypeOf<AnyKind>()
expectTypeOf(readErrorsOf(Reader.take(source, 1))).toEqualTypeOf<Read | "InvalidInput">()
expectTypeOf(readErrorsOf(Reader.tee(source, target))).toEqualTypeOf<Read | WriteAll>()
expectTypeOf(readErrorsOf(Reader.throttle(source, rate))).toEqualTypeOf<Read | "InvalidInput">()
expectTypeOf(readErrorsOf(resultOf(Reader.withTimeout(source, 1)))).toEqualTypeOf<Read | "TimedOut" | "Closed">()
expectTypeOf(readErrorsOf(resultOf(Text.decode(source)))).toEqualTypeOf<Read | "NoProgress" | "Closed">()
expectTypeOf(readErrorsOf(resultOf(Base64.decoder(source)))).toEqualTypeOf<Decoded>()
expectTypeOf(readErrorsOf(resultOf(Compression.gunzip(source)))).toEqualTypeOf<Decoded>()
expectTypeOf(readErrorsOf(resultOf(Digest.reader(source, "md5")))).toEqualTypeOf<Read>()

// Adapters of writers
expectTypeOf(writeErrorsOf(Duplex.make(source, target))).toEqualTypeOf<"WriteFault">()
expectTypeOf(writeErrorsOf(Writer.broadcast([target, Writer.discard]))).toEqualTypeOf<WriteAll>()
expectTypeOf(writeErrorsOf(Writer.counted(target))).toEqualTypeOf<Write>()
expectTypeOf(writeErrorsOf(Writer.mapError(target, () => mine))).toEqualTypeOf<"Mine">()
expectTypeOf(writeErrorsOf(Writer.throttle(target, rate))).toEqualTypeOf<Write | "InvalidInput">()
expectTypeOf(writeErrorsOf(resultOf(Writer.withTimeout(target, 1)))).toEqualTypeOf<
  Write | "TimedOut" | "NoProgress" | "Closed"
>()
expectTypeOf(writeErrorsOf(resultOf(Base64.encoder(target)))).toEqualTypeOf<BufferedWrite | "BrokenPipe">()
expectTypeOf(writeErrorsOf(resultOf(Compression.gzip(target)))).toEqualTypeOf<BufferedWrite | "BrokenPipe">()
expectTypeOf(writeErrorsOf(resultOf(Digest.writer(target, "md5")))).toEqualTypeOf<Write>()

// Faults
expectTypeOf(readErrorsOf(Faults.oneByte(source))).toEqualTypeOf<Read>()
expectTypeOf(readErrorsOf(Faults.short(source))).toEqualTypeOf<Read | "InvalidInput">()
expectTypeOf(readErrorsOf(Faults.stallAt(source, 0))).toEqualTypeOf<Read | "InvalidInput">()
expectTypeOf(readErrorsOf(Faults.dieAt(source, 0, mine))).toEqualTypeOf<Read | "InvalidInput">()
expectTypeOf(writeErrorsOf(Faults.failAt(target, 0, mine))).toEqualTypeOf<Write | "Mine" | "InvalidInput">()
expectTypeOf(writeErrorsOf(Faults.interrupted(target))).toEqualTypeOf<Write | "Interrupted" | "InvalidInput">()
expectTypeOf(readErrorsOf(resultOf(Faults.scripted([{ readError: mine }])))).toEqualTypeOf<"Mine" | "Closed">()
