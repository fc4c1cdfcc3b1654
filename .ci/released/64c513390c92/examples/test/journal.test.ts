import { FileSystem } from "@effect-io/core"
import { MemoryFileSystem } from "@effect-io/testing"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { readFileSync, truncateSync } from "node:fs"
import * as Journal from "../src/journal.js"
import { runExample, startExample, tempFolder } from "./support/example.js"

const append = (texts, acknowledged = []) =>
  Effect.gen(function* () {
    const journal = yield* Journal.open("log")
    for (const text of texts) {
      yield* journal.append(Buffer.from(text))
      acknowledged.push(text)
    }
  }).pipe(Effect.scoped)

const listed = Effect.gen(function* () {
  const texts = []
  yield* Journal.replay("log", (record) => Effect.sync(() => texts.push(Buffer.from(record).toString())))
  return texts
})

const logBytes = Effect.map(FileSystem.readFile("log"), (bytes) => Buffer.from(bytes))
const simulated = (body) => Effect.provide(Effect.gen(body), MemoryFileSystem.layer)
const inMemory = (name, body) => it.effect(name, () => simulated(body))

describe("the format", () => {
  const PINNED = "45494f4a524e4c0000000001000000053610a686f78f0e4668656c6c6f0000000000000000b134ee73"

  inMemory("is these bytes", function* () {
    yield* append(["hello", ""])
    expect((yield* logBytes).toString("hex")).toBe(PINNED)
  })

  inMemory("is read from these bytes", function* () {
    yield* FileSystem.writeFile("log", Buffer.from(PINNED, "hex"))
    expect(yield* listed).toEqual(["hello", ""])
  })

  inMemory("takes a record of 1 MiB, and none longer", function* () {
    const longest = "x".repeat(2 ** 20)
    expect((yield* Effect.flip(append([longest, `${longest}x`])))._tag).toBe("LimitExceeded")
    expect((yield* listed).map((text) => text.length)).toEqual([2 ** 20])
  })
})

describe("a crash", () => {
  it.effect("at any call, and another in the recovery, loses no acknowledged record", () =>
    Effect.gen(function* () {
      const first = ["one", "", "three ".repeat(150)]
      let tornTails = 0
      for (let afterCalls = 0, isDone = false; !isDone; afterCalls++) {
        for (let seed = 0; seed < 8; seed++) {
          yield* simulated(function* () {
            const acknowledged = []
            isDone = Option.isSome(
              yield* MemoryFileSystem.crashDuring(append(first, acknowledged), { afterCalls, seed }),
            )
            if (yield* FileSystem.exists("log")) {
              if ((yield* Journal.replay("log", () => Effect.void)).torn > 0) tornTails++
            }
            const later = []
            yield* MemoryFileSystem.crashDuring(append(["later"], later), { afterCalls: 6 + seed, seed })
            yield* append(["last"])
            yield* MemoryFileSystem.crash()

            // A record that was on its way may be there too, but only whole.
            const found = yield* listed
            const kept = found.filter((text) => first.includes(text)).length
            expect(kept - acknowledged.length).toBeOneOf([0, 1])
            const hasLater = later.length > 0 || found.includes("later")
            expect(found).toEqual([...first.slice(0, kept), ...(hasLater ? ["later"] : []), "last"])
          })
        }
      }
      expect(tornTails).toBeGreaterThan(0)
    }),
  )

  inMemory("that tears a record with a journal inside it is no damage", function* () {
    yield* append(["a", "b"])
    const whole = yield* logBytes
    yield* append([whole])
    const bytes = yield* logBytes
    yield* FileSystem.writeFile("log", bytes.fill(0, whole.length, whole.length + 12))
    yield* append(["c"])
    expect(yield* listed).toEqual(["a", "b", "c"])
  })
})

describe("what is refused, and left as it is", () => {
  const expectRefused = (bytes, reason) =>
    Effect.gen(function* () {
      yield* FileSystem.writeFile("log", bytes)
      for (const use of [append(["new"]), listed]) expect((yield* Effect.flip(use)).reason).toMatch(reason)
      expect((yield* logBytes).equals(Buffer.from(bytes))).toBe(true)
    })

  inMemory("a file that is not a journal", function* () {
    for (const content of ["my only copy of a novel", "E", "EIOJRNL\0", new Uint8Array(12)]) {
      yield* expectRefused(content, /not a journal/)
    }
  })

  inMemory("a later version", function* () {
    yield* expectRefused("EIOJRNL\0\0\0\0\x02", /version 2/)
  })

  inMemory("damage to any byte of a record that is not the last", function* () {
    yield* append(["first", "second", "third"])
    const whole = yield* logBytes
    for (let offset = 12; offset < whole.length - 17; offset++) {
      const reason = offset < 29 ? /record 1, at offset 12,/ : /record 2, at offset 29,/
      yield* expectRefused(
        whole.map((byte, at) => (at === offset ? byte ^ 0x10 : byte)),
        reason,
      )
    }
    yield* expectRefused(Buffer.from(whole).fill(0, 43), /record 2/)
    yield* expectRefused(Buffer.concat([whole, Buffer.alloc(2 ** 21)]), /record 4/)
  })
})

describe("appends", () => {
  inMemory("after a full disk are refused until the journal is opened again", function* () {
    yield* Effect.scoped(
      Effect.gen(function* () {
        const journal = yield* Journal.open("log")
        yield* journal.append(Buffer.from("fits"))
        yield* MemoryFileSystem.setCapacity(40)
        expect((yield* Effect.flip(journal.append(Buffer.from("does not fit"))))._tag).toBe("StorageFull")
        yield* MemoryFileSystem.setCapacity(Infinity)
        expect((yield* Effect.flip(journal.append(Buffer.from("x")))).reason).toMatch(/open it again/)
      }),
    )
    yield* append(["again"])
    expect(yield* listed).toEqual(["fits", "again"])
  })

  inMemory("from several fibers take turns, and one behind another writer is refused", function* () {
    yield* Effect.scoped(
      Effect.gen(function* () {
        const [journal, other] = [yield* Journal.open("log"), yield* Journal.open("log")]
        const numbers = yield* Effect.forEach("abc", (text) => journal.append(Buffer.from(text)), { concurrency: 3 })
        expect((yield* Effect.flip(other.append(Buffer.from("d")))).reason).toMatch(/another process/)
        const found = yield* listed
        expect(numbers.map((number) => found[number - 1])).toEqual([..."abc"])
      }),
    )
  })
})

describe("the command, on real files", () => {
  it("appends, lists, and says what a recovery removes", async () => {
    const cwd = tempFolder()
    const journal = (args, input) => runExample("journal", args, { cwd, input })
    expect(await journal(["append", "log"], "one\nnaïve\nthree")).toMatchObject({
      code: 0,
      stdout: "1\n2\n3\n",
      stderr: "",
    })
    truncateSync(`${cwd}/log`, readFileSync(`${cwd}/log`).length - 2)
    expect(await journal(["append", "log", "four"])).toMatchObject({
      code: 0,
      stdout: "3\n",
      stderr: "journal: removed 15 bytes at the end that are not a whole record\n",
    })
    expect(await journal(["list", "log"])).toMatchObject({ code: 0, stdout: "one\nnaïve\nfour\n", stderr: "" })
  })

  it("keeps what it had acknowledged when it is killed", async () => {
    const cwd = tempFolder()
    const lines = Array.from({ length: 5000 }, (_, index) => `record ${index + 1}`)
    const { child, waitFor, done } = startExample("journal", ["append", "log"], { cwd })
    child.stdin.write(`${lines.join("\n")}\n`)
    await waitFor(/^20$/m)
    child.kill("SIGKILL")
    const acknowledged = (await done).stdout.split("\n").length - 1
    const found = (await runExample("journal", ["list", "log"], { cwd })).stdout.split("\n").slice(0, -1)
    expect(found.length).toBeGreaterThanOrEqual(acknowledged)
    expect(found).toEqual(lines.slice(0, found.length))
  })

  it("fails with 1 on another kind of file, and with 2 on a bad command line", async () => {
    const cwd = tempFolder({ novel: "It was a dark night." })
    const [other, usage] = await Promise.all(
      [["append", "novel", "x"], ["list"]].map((args) => runExample("journal", args, { cwd })),
    )
    expect([other.code, other.stderr, usage.code]).toEqual([1, 'journal: "novel": it is not a journal\n', 2])
  })
})
