// What lies under the stacks. The weights keep the media that are slow to open rare.
import {
  Cursor,
  type Duplex,
  FileSystem,
  type IoError,
  Pipe,
  Process,
  Reader,
  type Seek,
  Socket,
  type Writer,
} from "@effect-io/core"
import { MemoryFileSystem, MemorySocket } from "@effect-io/testing"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { identity } from "./certificate.js"
import type { Build, Scene } from "./scene.js"

/** What goes in at `writer` comes out at `reader`. */
export interface Wire {
  readonly writer: Writer.Writer
  readonly reader: Reader.Reader
  /** Whether both ends run at once. Otherwise the reader starts when the writer is done. */
  readonly isLive: boolean
  /** Ends the input under the stacks, after a writer has died. */
  readonly cut: Effect.Effect<unknown, IoError.IoError>
}

export const wire = (writer: Writer.Writer, reader: Reader.Reader, isLive: boolean): Wire => ({
  writer,
  reader,
  isLive,
  cut: writer.shutdown,
})

export const bothSides = ({ isLive }: Wire, send: Build<unknown>, receive: Build<unknown>): Build<void> =>
  Effect.all([send, receive], { concurrency: isLive ? 2 : 1, discard: true })

type Choices<A> = Record<string, { readonly weight: number; readonly open: (scene: Scene) => Build<A> }>

const openOneOf =
  <A>(choices: Choices<A>) =>
  (scene: Scene): Build<A> =>
    Effect.suspend(() => {
      const name = scene.dice.weighted(choices)
      scene.add(name)
      return choices[name]!.open(scene)
    })

export const simulated = <S, A>(layer: Layer.Layer<S>, medium: Build<A>): Build<A> =>
  Effect.flatMap(Layer.build(Layer.fresh(layer)), (services) => Effect.provide(medium, services))

type Ends<A = Duplex.Duplex> = readonly [A, A]

export const LOOPBACK = ["127.0.0.1", 0] as const

/** A reset leaves no port waiting, of which a long soak would run out. */
export const abortedAtClose = (connection: Build<Socket.Connection>): Build<Socket.Connection> =>
  Effect.tap(connection, ({ abort }) => Effect.addFinalizer(() => abort))

const connection = (isTls: boolean): Build<Ends<Socket.Connection>> =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen(LOOPBACK, isTls ? { tls: identity() } : {})
    const client = yield* abortedAtClose(
      Socket.connect(listener.address, isTls ? { tls: { ca: identity().cert } } : {}),
    )
    return [client, yield* abortedAtClose(listener.accept)]
  })

export const startTls = (plain: Socket.Connection, role: "client" | "server"): Build<Socket.Connection> =>
  abortedAtClose(Socket.startTls(plain, role === "client" ? { role, ca: identity().cert } : { role, ...identity() }))

const upgraded: Build<Ends> = Effect.flatMap(connection(false), ([client, server]) =>
  // The server goes first, or the client's hello could be taken for unread plaintext.
  Effect.all([startTls(server, "server"), Effect.flatMap(Effect.sleep(1), () => startTls(client, "client"))], {
    concurrency: 2,
  }),
)

const CONNECTIONS: Choices<Ends> = {
  pipe: { weight: 50, open: ({ dice, unit }) => Pipe.duplex({ capacity: 8 + dice.below(unit * 2) }) },
  "memory socket": { weight: 30, open: () => simulated(MemorySocket.layer, connection(false)) },
  "real socket": { weight: 20, open: () => connection(false) },
  TLS: { weight: 2, open: () => connection(true) },
  startTls: { weight: 1, open: () => upgraded },
}

/** Two ends, of which each reads what the other writes. */
export const openConnection = openOneOf(CONNECTIONS)

export type Seekable = Duplex.Duplex & Seek.Seek

/** Something empty that reads, writes and seeks at one position. */
export const openSeekable = openOneOf<Seekable>({
  cursor: { weight: 1, open: () => Effect.sync(() => Cursor.make()) },
  "memory file": { weight: 1, open: () => simulated(MemoryFileSystem.layer, FileSystem.tempFile()) },
  "real file": { weight: 1, open: () => FileSystem.tempFile() },
})

const file: Build<Wire> = Effect.gen(function* () {
  const writer = yield* FileSystem.tempFile()
  return wire(writer, yield* FileSystem.open(writer.path), false)
})

const cursor: Build<Wire> = Effect.sync(() => {
  const cursor = Cursor.make()
  function* content(): Generator<Uint8Array> {
    yield Cursor.bytes(cursor)
  }
  return wire(cursor, Reader.fromIterable(content()), false)
})

const child: Build<Wire> = Effect.map(Process.spawn("cat", [], { stderr: "ignore" }), ({ stdin, stdout }) =>
  wire(stdin, stdout, true),
)

const oneWay = (scene: Scene): Build<Wire> =>
  Effect.map(openConnection(scene), ([a, b]) => (scene.dice.oneIn(2) ? wire(a, b, true) : wire(b, a, true)))

export const openMedium = openOneOf<Wire>({
  cursor: { weight: 30, open: () => cursor },
  "memory file": { weight: 20, open: () => simulated(MemoryFileSystem.layer, file) },
  "real file": { weight: 25, open: () => file },
  "one-way pipe": {
    weight: 15,
    open: ({ dice, unit }) =>
      Effect.map(Pipe.make({ capacity: 8 + dice.below(unit * 2) }), ({ writer, reader }) => wire(writer, reader, true)),
  },
  connection: { weight: 70, open: oneWay },
  cat: { weight: 1, open: () => child },
})
