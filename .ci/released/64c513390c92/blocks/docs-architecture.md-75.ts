import { Reader } from "@effect-io/core"
import { readerOn, report, Signal } from "@effect-io/core/Backend"
import { Effect } from "effect"

// A reader of bytes that some callback pushes.
const arrived = new Signal()
const waiting: Array<number> = []
const push = (byte: number) => {
  waiting.push(byte)
  arrived.notify()
}

const reader = readerOn<never, object>(
  {
    read: ([into], moved) => {
      if (waiting.length === 0) return arrived
      const bytes = waiting.splice(0, into!.length)
      into!.set(bytes)
      return report(moved, bytes.length)
    },
  },
  {},
)

setTimeout(() => [1, 2, 3].forEach(push))
console.log(await Effect.runPromise(Reader.readExact(reader, 3)))
