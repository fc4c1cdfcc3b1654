import { crc32, deflateRawSync } from "node:zlib"
import { expect, it } from "vitest"
import { runExample } from "./support/example.js"

const TEXT = "hello, hello, hello\n"

/** Each field is text, or a little-endian number and its size. */
const pack = (...fields) =>
  Buffer.concat(
    fields.map((field) =>
      Array.isArray(field)
        ? Buffer.from(Array.from({ length: field[1] }, (_, at) => field[0] >>> (8 * at)))
        : Buffer.from(field),
    ),
  )

const archive = ({
  name = "a",
  method = 8,
  crc = crc32(TEXT),
  size = TEXT.length,
  data = deflateRawSync(TEXT),
} = {}) => {
  const shared = pack(
    [20, 2],
    [0, 2],
    [method, 2],
    [0, 4],
    [crc, 4],
    [data.length, 4],
    [size, 4],
    [name.length, 2],
    [0, 2],
  )
  const local = pack("PK\x03\x04", shared, name, data)
  const central = pack("PK\x01\x02", [20, 2], shared, Buffer.alloc(14), name)
  return pack(local, central, "PK\x05\x06", [0, 4], [1, 2], [1, 2], [central.length, 4], [local.length, 4], [0, 2])
}

const unzip = (input, ...args) => runExample("unzip", ["-", ...args], { input })

it("lists names in a safe form, and prints a member", async () => {
  expect(await unzip(archive({ name: "a\n\\\x1b" }))).toMatchObject({ code: 0, stdout: "a\\x0a\\\\\\x1b\n" })
  expect(await unzip(archive(), "a")).toMatchObject({ code: 0, stdout: TEXT, stderr: "" })
  expect(await unzip(pack("PK\x05\x06", Buffer.alloc(18)))).toMatchObject({ code: 0, stdout: "" })
})

it.each([
  ["a wrong CRC", archive({ crc: 1 }), TEXT, "should be 00000001"],
  ["more data than the directory says", archive({ size: 5 }), "hello", "its size is not"],
  ["bytes after the compressed stream", archive({ data: pack(deflateRawSync(TEXT), "x") }), TEXT, "its size is not"],
  ["a method that it lacks", archive({ method: 14 }), "", "the compression method LZMA is not supported"],
  ["a missing member", archive({ name: "b" }), "", "there is no member a"],
  ["a bad local header", archive().fill(0, 2, 3), "", "byte offset 2, magic"],
  ["an archive that is cut short", archive().subarray(0, -1), "", "not a zip archive"],
])("fails on %s", async (_, input, stdout, message) => {
  expect(await unzip(input, "a")).toMatchObject({ code: 1, stdout, stderr: expect.stringContaining(message) })
})
