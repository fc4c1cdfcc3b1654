import { BufReader, BufWriter, type Duplex, Reader, Writer } from "@effect-io/core"
import { Faults } from "@effect-io/testing"
import { Effect, Option } from "effect"

const shout = <E>(connection: Duplex.Duplex<E>) =>
  Effect.gen(function* () {
    const output = yield* BufWriter.make(connection)
    const input = yield* BufReader.make(
      Reader.make({ read: (into) => Effect.andThen(output.flush, connection.read(into)) }),
    )
    while (true) {
      const line = yield* BufReader.readLine(input)
      if (Option.isNone(line)) return
      yield* Writer.writeLine(output, line.value.toUpperCase())
    }
  })

const client = Faults.scripted([{ read: "a\nb\n" }, { write: "A\nB\n" }, { read: "c\n" }, { write: "C\n" }])
await Effect.runPromise(Effect.scoped(Effect.flatMap(client, shout)))
