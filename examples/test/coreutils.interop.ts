// Each command line runs twice in bash: with GNU coreutils, and with the examples in their place.
import { createHash } from "node:crypto"
import { expect, it } from "vitest"
import { examplePath, runProgram, tempFolder } from "./support/example.js"

const files = {
  binary: createHash("shake256", { outputLength: 2_500_000 }).update("seed").digest(),
  empty: "",
  text: "one two\r\n\n\tthree \v four\fда\nno last newline",
}

const TOOLS = ["cat", "wc", "tee"]
const EXAMPLES = TOOLS.map((name) => `${name}() { "$NODE" "$${name}" "$@"; };`).join(" ")
const paths = Object.fromEntries(TOOLS.map((name) => [name, examplePath(name)]))
const env = { ...process.env, ...paths, NODE: process.execPath, LC_ALL: "C" }

const outcome = async (script) => {
  const { code, bytes, stdout, stderr } = await runProgram("bash", ["-c", script], { cwd: tempFolder(files), env })
  const output = bytes.length < 1000 ? stdout : createHash("sha256").update(bytes).digest("hex")
  return { code, output, complaints: stderr.split("\n").length - 1 }
}

it.each([
  "cat text empty binary - text < binary",
  "cat < empty",
  "command cat binary | cat | (sleep 1; command cat)",
  "cat text missing text",
  "cat <(command cat binary) text",
  "cat binary > /dev/full",
  "cat text >> text",
  "{ read -r first; cat; } < text",
  "{ echo before; cat text; echo after; } > out; command cat out",
  "cat /dev/zero | head -c 10",
  "wc binary empty text",
  "wc < text",
  "wc < /dev/null",
  "command cat binary | wc",
  "command cat text | wc -l - text",
  "LC_ALL=C.UTF-8 wc -w text",
  "wc -c text missing",
  "wc text > /dev/full",
  "tee a b < binary; command cat a b",
  "tee text < empty; command cat text",
  "command cat text | tee -a binary; command cat binary",
  "tee /dev/full a < binary; status=$?; command cat a; exit $status",
  "yes | tee /dev/null | head -1",
])("%s", async (script) => {
  expect(await outcome(`${EXAMPLES} ${script}`)).toEqual(await outcome(script))
})
