import { afterEach, describe, expect, it, vi } from "vitest"

afterEach(() => vi.restoreAllMocks())

describe.each(["with", "without"])("%s Node's buffer module", (host) => {
  const load = (module) => {
    vi.resetModules()
    if (host === "without") vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined)
    return module()
  }

  /** A view into the middle of its memory, which has line feeds and bad bytes on both sides. */
  const inside = (...parts) =>
    new Uint8Array(Buffer.concat([[10, 255], ...parts, [10, 255]].map((part) => Buffer.from(part)))).subarray(2, -2)

  it("a search keeps to its range", async () => {
    const { distanceTo } = await load(() => import("../src/internal/bytes/hostBuffer.js"))
    const bytes = inside("ab\ncd\nef")
    const ranges = [
      [0, 8],
      [2, 8],
      [3, 8],
      [3, 5],
      [6, 8],
    ]
    expect(ranges.map(([from, end]) => distanceTo(bytes, 10, from, end))).toEqual([2, 0, 2, -1, -1])
  })

  it("a long text is encoded in its place, with U+FFFD for half a pair", async () => {
    const { encodeAt } = await load(() => import("../src/internal/bytes/utf8.js"))
    for (const piece of ["ascii ", "größe ", "接続🙂 ", "\ud83d \ude00"]) {
      const text = piece.repeat(300)
      const encoded = new TextEncoder().encode(text)
      const bytes = inside("ab", new Uint8Array(text.length * 3))
      expect(encodeAt(text, bytes, 2)).toBe(2 + encoded.length)
      const expected = inside("ab", encoded, new Uint8Array(text.length * 3 - encoded.length))
      expect(new Uint8Array(bytes.buffer)).toEqual(new Uint8Array(expected.buffer))
    }
  })

  it("a block of text is decoded strictly, and a bad one leaves nothing behind", async () => {
    const { asciiText } = await load(() => import("../src/internal/bytes/hostBuffer.js"))
    const { decodeValid } = await import("../src/internal/bytes/utf8.js")
    const ascii = "\0\x7f line\r\n".repeat(200)
    expect(asciiText(inside(ascii))).toBe(host === "with" ? ascii : undefined)
    for (const text of [ascii, `${ascii}é`, `\ufeff${ascii}🙂`]) {
      expect(decodeValid(inside(text, [0xe2, 0x82]))).toBe(undefined)
      expect(decodeValid(inside(text))).toBe(text)
    }
  })
})
