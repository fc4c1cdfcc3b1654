import { BufReader, Copy, Reader, Socket, Writer } from "@effect-io/core"
import * as Effect from "effect/Effect"
import { visit } from "../harness/otherSide.js"
import { LOOPBACK, MESSAGE } from "../task.js"
import { contender } from "./run.js"

export const receive = contender(({ port }) =>
  Effect.gen(function* () {
    const reader = yield* BufReader.make(yield* Socket.connect([LOOPBACK, port]))
    for (let total = 0; ;) {
      const { length } = yield* BufReader.fill(reader)
      if (length === 0) return `${total} bytes`
      total += length
      yield* BufReader.consume(reader, length)
    }
  }),
)

export const proxy = contender(({ port, announce }) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen([LOOPBACK, 0])
    announce(listener.port!)
    const client = yield* listener.accept
    yield* Copy.bidirectional(client, yield* Socket.connect([LOOPBACK, port]))
  }),
)

const converse = (address: Socket.Address, count: number) =>
  Effect.gen(function* () {
    const connection = yield* Socket.connect(address)
    const reply = new Uint8Array(MESSAGE.length)
    let total = 0
    for (let trip = 0; trip < count; trip++) {
      yield* Writer.writeAll(connection, MESSAGE)
      total += yield* Reader.readAtLeast(connection, reply, reply.length)
    }
    yield* connection.shutdown
    return `${total} bytes`
  })

export const roundTrips = contender(({ port, count }) => converse([LOOPBACK, port], count))

export const bothEnds = contender(({ count }) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen([LOOPBACK, 0])
    const echo = Effect.gen(function* () {
      const connection = yield* listener.accept
      const bytes = new Uint8Array(MESSAGE.length)
      for (let length; (length = yield* connection.read(bytes)) > 0;) {
        yield* Writer.writeAll(connection, bytes.subarray(0, length))
      }
      yield* connection.shutdown
    })
    const [summary] = yield* Effect.all([converse(listener.address, count), echo], { concurrency: 2 })
    return summary
  }),
)

const answer = (connection: Socket.Connection) =>
  Effect.flatMap(Reader.readExact(connection, MESSAGE.length), (request) => Writer.writeAll(connection, request))

export const shortConnections = contender(({ count }) =>
  Effect.gen(function* () {
    const listener = yield* Socket.listen([LOOPBACK, 0])
    yield* Effect.forkScoped(Socket.serve(listener, answer))
    return yield* Effect.promise(() => visit(listener.port!, count))
  }),
)
