import { IoSlice } from "@effect-io/core"
import { expect, it } from "@effect/vitest"
import { textOf, utf8 } from "./support/doubles.js"

const slices = Object.freeze(["", "ab", "", "cde", "f"].map(utf8))

it("knows the system's limit, and adds up lengths", () => {
  expect([IoSlice.MAX_SLICES, IoSlice.totalLength([]), IoSlice.totalLength(slices)]).toEqual([1024, 0, 6])
})

it.each([
  [-1, [], ["ab", "cde", "f"]],
  [NaN, [], ["ab", "cde", "f"]],
  [0, [], ["ab", "cde", "f"]],
  [1, ["a"], ["b", "cde", "f"]],
  [2, ["ab"], ["cde", "f"]],
  [3.9, ["ab", "c"], ["de", "f"]],
  [6, ["ab", "cde", "f"], []],
  [Infinity, ["ab", "cde", "f"], []],
])("take and advance cut at %d", (count, front, back) => {
  expect(IoSlice.take(slices, count).map(textOf)).toEqual(front)
  expect(IoSlice.advance(slices, count).map(textOf)).toEqual(back)
})

it("gives views, not copies", () => {
  expect(IoSlice.take(slices, 3)[1].buffer).toBe(slices[3].buffer)
  expect(IoSlice.advance(slices, 3)[0].buffer).toBe(slices[3].buffer)
})

it("forWeb copies only shared memory", async () => {
  const plain = Uint8Array.of(1, 2, 3).subarray(1)
  expect(IoSlice.forWeb(plain)).toBe(plain)
  const shared = Buffer.from(new SharedArrayBuffer(5), 1, 2).fill("hi")
  expect(IoSlice.forWeb(shared).buffer).toBeInstanceOf(ArrayBuffer)
  expect(await new Response(IoSlice.forWeb(shared)).text()).toBe("hi")
})

it("measures a slice of 2 GiB rightly at every stage of optimisation", () => {
  const [huge, small] = [[new Uint8Array(2 ** 31)], [new Uint8Array(5)]]
  const lengths = new Set()
  for (let round = 0; round < 40; round++) {
    for (let call = 0; call < round * 300; call++) IoSlice.totalLength(IoSlice.advance(small, 0))
    if (round > 5) lengths.add(IoSlice.totalLength(IoSlice.advance(huge, 0)))
  }
  expect([...lengths]).toEqual([2 ** 31])
})
