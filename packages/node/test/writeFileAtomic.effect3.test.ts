import * as Effect from "effect/Effect"
import fc from "fast-check"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync, writeFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { expect } from "vitest"
import { onBothLayers } from "./support/files.js"

const program = fileURLToPath(new URL("support/atomicWriter.js", import.meta.url))
const SIZE = 256 * 1024

/** Kills the writer `delay` milliseconds after it is half-way through a write, and gives the signal that ended it. */
const killWriter = async (path, layer, delay) => {
  const child = spawn(process.execPath, [program, path, layer], { stdio: ["ignore", "pipe", "inherit"] })
  child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), delay))
  const [, signal] = await once(child, "close")
  return signal
}

onBothLayers("writeFileAtomic", (test, layer) => {
  for (const delay of [0, ...fc.sample(fc.noBias(fc.nat(80)), { seed: layer.length, numRuns: 4 })]) {
    test(`leaves the old or the new content when its process is killed after ${delay} ms`, function* (directory) {
      const path = `${directory}/a`
      writeFileSync(path, "a".repeat(SIZE))
      expect(yield* Effect.promise(() => killWriter(path, layer, delay))).toBe("SIGKILL")
      const content = readFileSync(path)
      expect(content.equals(Buffer.alloc(SIZE, content[0])), `it has ${content.length} bytes`).toBe(true)
    })
  }
})
