import { gzipSync } from "node:zlib"
import { expect, it } from "vitest"
import { runExample } from "./support/example.js"

/** One entry, in Latin-1. `size` is the field as it is written. */
const entry = (name, content = "", { type = "0", prefix = "", size = content.length.toString(8) } = {}) => {
  const blocks = Buffer.alloc(512 + Math.ceil(content.length / 512) * 512)
  const fields = { 0: name, 124: size, 148: " ".repeat(8), 156: type, 257: "ustar\x0000", 345: prefix }
  for (const [offset, text] of Object.entries(fields)) blocks.write(text, Number(offset), "latin1")
  blocks.write(`${blocks.reduce((sum, byte) => sum + byte).toString(8)}\0`, 148)
  blocks.write(content, 512, "latin1")
  return blocks
}

const archive = (...entries) => Buffer.concat([...entries, Buffer.alloc(1024)])

const list = async (input) => {
  const { code, stdout, stderr } = await runExample("tar-list", [], { input, env: { LC_ALL: "C.UTF-8" } })
  return { code, stdout, stderr }
}

it("lists prefixes, long names, pax paths and sizes, and sizes in base 256", async () => {
  const input = archive(
    entry("name", "x".repeat(513), { prefix: "pre/fix" }),
    entry("././@LongLink", `${"n".repeat(600)}\0`, { type: "L" }),
    entry("short"),
    entry("global", "13 comment=x\n", { type: "g" }),
    entry("pax", "12 path=a=b\n12 size=600\n", { type: "x" }),
    entry("replaced", "y".repeat(600), { size: "0" }),
    entry("binary", "z".repeat(513), { size: `\x80${"\0".repeat(9)}\x02\x01` }),
    entry("folder/", "", { type: "5", size: "1000" }),
    entry("line\nend\x1b\\\xc3\xa9\xff"),
  )
  const stdout = `pre/fix/name\n${"n".repeat(600)}\na=b\nbinary\nfolder/\nline\\nend\\033\\\\é\\377\n`
  expect(await list(gzipSync(input))).toEqual({ code: 0, stdout, stderr: "" })
})

const first = entry("first", "content")
const badCrc = gzipSync(archive(first))
badCrc[badCrc.length - 8] ^= 1

it.each([
  ["a cut in the content", first.subarray(0, 600), "the archive is cut short"],
  ["a cut between entries", first, "the archive is cut short"],
  ["a cut in gzip's trailer", gzipSync(archive(first)).subarray(0, -1), "the archive is cut short"],
  ["a wrong checksum", archive(first, entry("b").fill(1, 0, 1)), "the header at offset 1024 has a wrong checksum"],
  ["a blank header", archive(first, Buffer.alloc(512), entry("b")), "the header at offset 1024 is blank"],
  ["a bad size", archive(first, entry("b", "", { size: "9" })), "has no valid size"],
  ["a bad pax record", archive(first, entry("b", "0 path=a\n", { type: "x" })), "has a malformed pax record"],
  ["a huge long name", archive(first, entry("b", "", { type: "L", size: "7".repeat(11) })), "announces 8589934591"],
])("prints the names before %s, and fails", async (_, input, message) => {
  expect(await list(input)).toEqual({ code: 1, stdout: "first\n", stderr: expect.stringContaining(message) })
})

it.each([
  ["text", "text\n".repeat(200), "tar-list: <stdin>: not a tar archive\n"],
  ["a wrong gzip checksum", badCrc, expect.stringContaining("incorrect data check")],
])("refuses %s", async (_, input, stderr) => {
  expect(await list(input)).toMatchObject({ code: 1, stderr })
})
