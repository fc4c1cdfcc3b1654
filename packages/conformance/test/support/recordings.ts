import { either } from "#test/effect"
import * as Effect from "effect/Effect"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { expect } from "vitest"

const folder = process.env.RECORDINGS ?? fileURLToPath(new URL("../../recordings", import.meta.url))

/** Every recording of a suite, with its cases. */
export const recordings = (suite) =>
  readdirSync(folder)
    .filter((name) => name.startsWith(`${suite}-`) && name.endsWith(".jsonl"))
    .map((name) => ({
      name,
      cases: readFileSync(join(folder, name), "utf8")
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    }))

export const fromHex = (hex) => Uint8Array.from(Buffer.from(hex, "hex"))

export const toHex = (data) => Buffer.from(data).toString("hex")

/** Runs each step of a case with `operations[step.op](step)`, and compares what comes out with what Rust gave. */
export const replay = (recorded, operations, afterStep = (_step, _where) => {}) =>
  Effect.gen(function* () {
    for (const [index, step] of recorded.steps.entries()) {
      const where = `${recorded.id}, step ${index}: ${JSON.stringify(step)}`
      const result = yield* either(operations[step.op](step))
      const actual = result._tag === "Left" ? { err: result.left._tag } : { ok: result.right ?? null }
      expect(actual, where).toEqual("err" in step ? { err: step.err } : { ok: step.ok })
      afterStep(step, where)
    }
  })

/** The hex of what one `read` puts into `length` bytes. */
export const readInto = (length, read) => {
  const into = new Uint8Array(length)
  return Effect.map(read(into), (count) => toHex(into.subarray(0, count)))
}
