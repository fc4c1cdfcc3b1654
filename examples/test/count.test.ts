import { describe, expect, it } from "vitest"
import { events } from "./support/events.js"
import { runExample, tempFolder } from "./support/example.js"

const count = (args, content) => runExample("count", [...args, "in"], { cwd: tempFolder({ in: content }) })

describe.each([[[]], [["--workers", "3"]]])("with the options %j", (way) => {
  it("counts each line once, the most frequent value first", async () => {
    const { content, counts } = events(20_000)
    expect(await count([...way, "kind"], content)).toMatchObject({ code: 0, stdout: counts, stderr: "" })
  })

  it("takes a byte-order mark, CRLF, blank lines, a line longer than a range, and no last LF", async () => {
    const content = `\ufeff{"k":"b"}\r\n\r\n \t\n{"k":"é","pad":"${"é".repeat(500)}"}\n\n{"k":"a"}\r\n{"k":"é"}`
    expect((await count([...way, "k"], content)).stdout).toBe('2\t"é"\n1\t"a"\n1\t"b"\n')
  })

  it("keeps the types apart, and escapes what a terminal would act on", async () => {
    const values = [
      "1",
      "1.0",
      '"1"',
      "null",
      "1e999",
      '{ "a": [1] }',
      '"(missing)"',
      '"\\n\\u001b\u009b\u202e\\ud800"',
    ]
    const { stdout } = await count([...way, "k"], values.map((value) => `{"k":${value}}\n`).join("") + "{}")
    expect(stdout.split("\n")).toEqual([
      "2\t1",
      '1\t"(missing)"',
      '1\t"1"',
      '1\t"\\n\\u001b\\u009b\\u202e\\ud800"',
      "1\t(missing)",
      "1\tInfinity",
      "1\tnull",
      '1\t{"a":[1]}',
      "",
    ])
  })

  it.each(["length", "constructor"])("finds the field %s only where an object has it", async (field) => {
    const { stdout } = await count([...way, field], `{}\n[]\n"text"\nnull\n{"${field}":true}\n`)
    expect(stdout).toBe("4\t(missing)\n1\ttrue\n")
  })

  it("prints nothing for an empty file", async () => {
    expect(await count([...way, "k"], "")).toMatchObject({ code: 0, stdout: "", stderr: "" })
  })

  it("gives the file offset of the first bad line, though a later range meets its own sooner", async () => {
    const good = '{"k":"é"}\n'
    const before = good.repeat(19_000)
    const result = await count([...way, "k"], `${before}\x1b[2J\n${good.repeat(1_100)}}\n${good.repeat(9_900)}`)
    expect(result).toMatchObject({ code: 1, stdout: "" })
    expect(result.stderr).toContain(`count: in: byte offset ${Buffer.byteLength(before)}: the line is not JSON: `)
    expect(result.stderr).not.toContain("\x1b")
  })

  it("gives the file offset of invalid UTF-8", async () => {
    const { code, stderr } = await count([...way, "k"], Buffer.from('{"k":1}\n'.repeat(9) + "\xff\n", "latin1"))
    expect(code).toBe(1)
    expect(stderr).toMatch(/^count: in: byte offset 72: in the line, .*UTF-8/)
  })

  it("refuses a byte-order mark inside the file, also at the start of a range", async () => {
    const { code, stderr } = await count([...way, "k"], '{"k":"aaa"}\n\ufeff{"k":"b"}\n')
    expect(code).toBe(1)
    expect(stderr).toContain("count: in: byte offset 12: the line is not JSON: ")
  })
})

it.each([
  [["k"], 2, "one FIELD and one FILE are needed"],
  [["--workers", "0", "k", "in"], 2, "--workers must be a whole number"],
  [["--workers", "2", "--cluster", "k", "in"], 2, "cannot be used together"],
  [["k", "missing"], 1, '"missing"'],
  [["k", "."], 1, "it is not a regular file"],
])("refuses %j", async (args, code, message) => {
  const result = await runExample("count", args, { cwd: tempFolder({ in: "{}" }) })
  expect(result).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) })
})
