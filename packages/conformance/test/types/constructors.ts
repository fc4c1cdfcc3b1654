// The error channel of the Effect that opens each kind of handle.
import {
  Base64,
  BufDuplex,
  BufReader,
  BufWriter,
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
import type { Duplex } from "node:stream"
import { expectTypeOf } from "vitest"
import {
  connection,
  errorsOf,
  resultOf,
  seekable,
  type Seekable,
  source,
  type Source,
  target,
  type Target,
} from "./support.js"

declare const nodeStream: Duplex
declare const chunks: AsyncIterable<string>
declare const queue: Queue.Queue<Uint8Array>
declare const maybeOptions: BufWriter.Options | undefined

// With no option, nothing can be wrong.
expectTypeOf(errorsOf(BufReader.make(source))).toBeNever()
expectTypeOf(errorsOf(BufWriter.make(target))).toBeNever()
expectTypeOf(errorsOf(LineWriter.make(target))).toBeNever()
expectTypeOf(errorsOf(BufDuplex.make(connection))).toBeNever()
expectTypeOf(errorsOf(Base64.encoder(target))).toBeNever()
expectTypeOf(errorsOf(Base64.decoder(source))).toBeNever()
expectTypeOf(errorsOf(Compression.gzip(target))).toBeNever()
expectTypeOf(errorsOf(Compression.deflate(target))).toBeNever()
expectTypeOf(errorsOf(Compression.deflateRaw(target))).toBeNever()
expectTypeOf(errorsOf(Compression.brotliCompress(target))).toBeNever()
expectTypeOf(errorsOf(Pipe.make())).toBeNever()
expectTypeOf(errorsOf(Pipe.duplex())).toBeNever()

// The same with explicit type arguments.
expectTypeOf(errorsOf(BufReader.make<Source>(source))).toBeNever()
expectTypeOf(errorsOf(BufWriter.make<Target>(target))).toBeNever()
expectTypeOf(errorsOf(LineWriter.make<Target>(target))).toBeNever()
expectTypeOf(errorsOf(BufDuplex.make<Source & Target>(connection))).toBeNever()
expectTypeOf(errorsOf(Base64.encoder<Target>(target))).toBeNever()
expectTypeOf(errorsOf(Compression.gzip<Target>(target))).toBeNever()
expectTypeOf(errorsOf(Pipe.make<string>())).toBeNever()

// An option can be wrong.
expectTypeOf(errorsOf(BufReader.make(source, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(BufWriter.make(target, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(BufWriter.make(target, maybeOptions))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(LineWriter.make(target, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(BufDuplex.make(connection, { readCapacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Base64.encoder(target, { lineLength: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Base64.decoder(source, { alphabet: "base64url" }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Compression.gzip(target, { level: 99 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Pipe.make({ capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Pipe.duplex<string>({ capacity: 0 }))).toEqualTypeOf<"InvalidInput">()

// Explicit type arguments must name an option that can be wrong, or its failure would be hidden.
expectTypeOf(errorsOf(BufWriter.make<Target, "capacity">(target, { capacity: 0 }))).toEqualTypeOf<"InvalidInput">()
// @ts-expect-error -- capacity is not named
expectTypeOf(BufReader.make<Source>(source, { capacity: 0 }))
// @ts-expect-error -- capacity is not named
expectTypeOf(BufWriter.make<Target>(target, { capacity: 0 }))
// @ts-expect-error -- capacity is not named
expectTypeOf(BufWriter.make<Target>(target, maybeOptions))
// @ts-expect-error -- capacity is not named
expectTypeOf(LineWriter.make<Target>(target, { capacity: 0 }))
// @ts-expect-error -- writeCapacity is not named
expectTypeOf(BufDuplex.make<Source & Target>(connection, { writeCapacity: 0 }))
// @ts-expect-error -- lineLength is not named
expectTypeOf(Base64.encoder<Target>(target, { lineLength: 0 }))
// @ts-expect-error -- level is not named
expectTypeOf(Compression.gzip<Target>(target, { level: 99 }))

// A constructor that is passed by name keeps the type of its handle. Overloads would not.
const opened = Effect.succeed(seekable)
expectTypeOf(resultOf(Effect.flatMap(opened, BufReader.make))).toEqualTypeOf<BufReader.Over<Seekable>>()
expectTypeOf(resultOf(opened.pipe(Effect.flatMap(BufWriter.make)))).toEqualTypeOf<BufWriter.Over<Seekable>>()
expectTypeOf(resultOf(Effect.flatMap(opened, BufDuplex.make))).toEqualTypeOf<BufDuplex.Over<Seekable>>()
expectTypeOf(resultOf(Effect.flatMap(opened, Compression.gzip))).toEqualTypeOf<Writer.EncoderOver<Seekable>>()
expectTypeOf(errorsOf(Effect.flatMap(opened, BufReader.make))).toBeNever()

// These always check an argument.
expectTypeOf(errorsOf(Reader.withTimeout(source, 1))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Writer.withTimeout(target, 1))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Text.decode(source))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Digest.reader(source, "sha256"))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(Digest.writer(target, "sha256"))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(WebStreams.fromReadable(null))).toEqualTypeOf<"InvalidInput">()
expectTypeOf(errorsOf(WebStreams.fromWritable(new WritableStream()))).toEqualTypeOf<"InvalidInput">()

// These check none.
expectTypeOf(errorsOf(Compression.gunzip(source))).toBeNever()
expectTypeOf(errorsOf(Compression.inflate(source))).toBeNever()
expectTypeOf(errorsOf(Compression.inflateRaw(source))).toBeNever()
expectTypeOf(errorsOf(Compression.brotliDecompress(source))).toBeNever()
expectTypeOf(errorsOf(Reader.fromAsyncIterable(chunks))).toBeNever()
expectTypeOf(errorsOf(Reader.fromQueue(queue))).toBeNever()
expectTypeOf(errorsOf(Reader.fromStream(Stream.fail("later")))).toBeNever()
expectTypeOf(errorsOf(WebStreams.toReadable(source))).toBeNever()
expectTypeOf(errorsOf(WebStreams.toWritable(target))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.fromReadable(nodeStream))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.fromWritable(nodeStream))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.fromDuplex(nodeStream))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.toReadable(source))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.toWritable(target))).toBeNever()
expectTypeOf(errorsOf(NodeStreams.toDuplex(connection))).toBeNever()
expectTypeOf(errorsOf(Faults.scripted([]))).toBeNever()

// `use` adds the errors of its function, and of the last flush.
type Used =
  "Mine" | "WriteFault" | "WriteZero" | "NoProgress" | "InvalidData" | "WriterPanicked" | "Closed" | "InvalidInput"
const mine = () => Effect.fail({ _tag: "Mine" } as const)
expectTypeOf(errorsOf(BufWriter.use(target, mine))).toEqualTypeOf<Used>()
expectTypeOf(errorsOf(LineWriter.use(target, mine))).toEqualTypeOf<Used>()
expectTypeOf(errorsOf(BufDuplex.use(connection, mine))).toEqualTypeOf<Used | "ReadFault">()
