// The clients of each scenario, and the bounds that it must keep.
import { BufReader, Socket, Writer } from "@effect-io/core"
import { NodeIo } from "@effect-io/node"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { fork } from "node:child_process"
import { once } from "node:events"
import { connect } from "node:net"
import { setTimeout } from "node:timers/promises"
import { send } from "../harness/otherSide.js"
import { LOOPBACK } from "../task.js"
import type { Behaviour, Status } from "./server.js"
import { descriptorsLeft, openDescriptors } from "./usage.js"

export interface Figure {
  readonly name: string
  readonly value: string | number
  readonly bound?: string
  readonly isBroken?: boolean
}

const MAX_COST = 16e6
const MAX_SENT = 256e6
/** Fewer than a backlog holds, so that no client has to try again. */
const CONNECTING_AT_ONCE = 100

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`

const exactly = (name: string, value: number, wanted: number): Figure => ({
  name,
  value,
  bound: `exactly ${wanted}`,
  isBroken: value !== wanted,
})

const cost = (name: string, bytes: number): Figure => ({
  name,
  value: megabytes(bytes),
  bound: `under ${megabytes(MAX_COST)}`,
  isBroken: !(bytes < MAX_COST),
})

/** Runs a scenario against a new server, and adds the descriptors that the server has left open at its end. */
const against = async (
  behaviour: Behaviour,
  scenario: (idle: Status, status: () => Promise<Status>) => Promise<Array<Figure>>,
): Promise<Array<Figure>> => {
  const server = fork(new URL("server.js", import.meta.url), [behaviour], { execArgv: ["--expose-gc"] })
  const exited = once(server, "close")
  const answer = async <A>(question?: "status" | "stop"): Promise<A> => {
    if (question !== undefined) server.send(question)
    const died = exited.then(() => Promise.reject(new Error("The server has ended")))
    return (await Promise.race([once(server, "message"), died]))[0] as A
  }
  try {
    const figures = await scenario(await answer(), () => answer("status"))
    return [...figures, exactly("Descriptors left open, server", await answer("stop"), 0)]
  } finally {
    server.kill()
    await exited
  }
}

/** Opens `count` connections, and while all are open sends each `rounds` lines that no other is sent. */
export const manyConnections = (count: number, rounds: number): Promise<Array<Figure>> =>
  against("shout", async (idle, status) => {
    let rightReplies = 0
    const open = (id: number) =>
      Effect.gen(function* () {
        const connection = yield* Socket.connect([LOOPBACK, idle.port])
        const input = yield* BufReader.make(connection)
        const ask = (round: number) =>
          Effect.gen(function* () {
            yield* Writer.writeLine(connection, `client ${id}, round ${round}`)
            if (Option.getOrNull(yield* BufReader.readLine(input)) === `CLIENT ${id}, ROUND ${round}`) rightReplies++
          })
        yield* ask(1)
        return { ask, hangUp: Effect.andThen(connection.shutdown, BufReader.isEof(input)) }
      })

    const converse = Effect.gen(function* () {
      const ids = Array.from({ length: count }, (_, id) => id)
      const start = performance.now()
      const clients = yield* Effect.forEach(ids, open, { concurrency: CONNECTING_AT_ONCE })
      for (let round = 2; round <= rounds; round++) {
        yield* Effect.forEach(clients, ({ ask }) => ask(round), { concurrency: "unbounded" })
      }
      const seconds = (performance.now() - start) / 1000
      const busy = yield* Effect.promise(status)
      const ends = yield* Effect.forEach(clients, ({ hangUp }) => hangUp, { concurrency: "unbounded" })
      return [
        exactly("Connections at once", busy.connections, count),
        exactly("Right replies", rightReplies, count * rounds),
        exactly("Clean ends", ends.filter(Boolean).length, count),
        { name: "Time to connect and ask", value: `${seconds.toFixed(1)} s` },
        { name: "Resident memory added", value: megabytes(busy.resident - idle.resident) },
        { name: "Live memory for each", value: `${((busy.live - idle.live) / count / 1000).toFixed(1)} kB` },
      ]
    })

    const before = openDescriptors()
    const figures = await Effect.runPromise(converse.pipe(Effect.scoped, Effect.provide(NodeIo.layer)))
    return [...figures, exactly("Descriptors left open, clients", await descriptorsLeft(before), 0)]
  })

/** One plain Node socket, which never reads. Against a server that stalls, it sends all that it can. */
export const rudePeer = (behaviour: "flood" | "stall", millis: number): Promise<Array<Figure>> =>
  against(behaviour, async (idle, status) => {
    const peer = connect(idle.port, LOOPBACK).pause()
    try {
      await once(peer, "connect")
      // A failure shows below, as a connection that is missing.
      if (behaviour === "stall") send(peer, MAX_SENT).catch(() => {})
      await setTimeout(millis)
      const busy = await status()
      const offered = busy.written + peer.bytesWritten
      return [
        exactly("Connections at once", busy.connections, 1),
        { name: "Written before the sender waits", value: megabytes(offered), bound: "some", isBroken: offered === 0 },
        cost("Resident memory added", busy.resident - idle.resident),
        cost("Live memory added", busy.live - idle.live),
      ]
    } finally {
      peer.destroy()
    }
  })
