import { PassThrough } from "node:stream"
import { setImmediate as nextIteration } from "node:timers/promises"
import { expect, it } from "vitest"
import { SocketReader } from "../src/internal/drivers/socketReader.js"

const ignore = () => {}

it.each([
  ["a caller of it leaves", (_reader, signal) => signal.abandon()],
  ["it is closed again", (reader) => reader.close()],
])("a closed reader does not pause a shared stream under the next one when %s", async (_, late) => {
  const stream = new PassThrough()
  const into = new Uint8Array(8)
  const first = new SocketReader(stream, { shared: true })
  const signal = first.read([into], ignore)
  first.close()

  const second = new SocketReader(stream, { shared: true })
  second.read([into], ignore)
  late(first, signal)
  stream.write("two")
  await nextIteration()
  expect(second.read([into], ignore)).toBe(3)
})
