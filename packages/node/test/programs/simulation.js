// Usage: node simulation.js SEED... Prints the events of the last seed, after it has run the others.
import * as FileSystem from "@effect-io/core/FileSystem"
import * as Reader from "@effect-io/core/Reader"
import * as Socket from "@effect-io/core/Socket"
import * as Writer from "@effect-io/core/Writer"
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import * as Simulation from "../../../testing/dist/Simulation.js"

const store = (connection) =>
  Effect.ignore(Effect.flatMap(Reader.readToEnd(connection), (bytes) => FileSystem.writeFileAtomic("last", bytes)))

const send = Effect.gen(function* () {
  yield* Writer.writeAll(yield* Socket.connect(["server", 1]), `number ${yield* Random.nextInt}`)
}).pipe(Effect.scoped, Effect.ignore)

const scenario = Effect.gen(function* () {
  yield* Simulation.host("server", Effect.flatMap(Socket.listen(["0.0.0.0", 1]), Socket.serve(store)))
  yield* Effect.forEach([..."abcd"], (name) => Simulation.on(name, send), { concurrency: "unbounded" })
  yield* Effect.sleep("1 minute")
  // On Effect 3 this holds a real timer, which must not outlive the run.
  yield* Simulation.host("idle", Effect.never)
  yield* Effect.sleep(1)
})

let events
for (const seed of process.argv.slice(2).map(Number)) {
  events = []
  const options = { seed, faults: { resets: 0.05, crashes: 0.01 }, onEvent: (event) => events.push(event) }
  await Effect.runPromise(Simulation.run(scenario, options))
}
for (const event of events) console.log(JSON.stringify(event))
