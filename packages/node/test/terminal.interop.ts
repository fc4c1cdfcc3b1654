// util-linux's `script` runs a program on a pseudo-terminal, and types what it is given.
import { join } from "node:path"
import { expect, it } from "vitest"
import { startProgram } from "../../../examples/test/support/example.js"

const CTRL_D = "\x04"

const onTerminal = (name) =>
  startProgram("script", ["--quiet", "--return", "--command", `exec "$NODE" "$PROGRAM" ${name}`, "/dev/null"], {
    env: {
      ...process.env,
      SHELL: "/bin/sh",
      NODE: process.execPath,
      PROGRAM: join(import.meta.dirname, "programs/stdio.js"),
    },
  })

it("prompts, reads on after Ctrl-D, and leaves the terminal to a child", async () => {
  const { child, waitFor, done } = onTerminal("terminal")
  const dialogue = [
    [/name\? /, "Ada\n"],
    [/text 1\? /, `a\n${CTRL_D}`],
    [/text 2\? /, `b\n${CTRL_D}`],
    [/child\? /, "c\n"],
  ]
  for (const [prompt, answer] of dialogue) {
    await waitFor(prompt)
    child.stdin.write(answer)
  }
  const { code, stdout } = await done
  expect(stdout.trim().split("\r\n")).toEqual([
    "terminals: true,true,true",
    "name? Ada",
    "hello Ada",
    "text 1? a",
    'got "a\\n"',
    "text 2? b",
    'got "b\\n"',
    "child? c",
    "child got c",
  ])
  expect(code).toBe(0)
})

it("exits after an abandoned read", async () => {
  const { child, done } = onTerminal("abandoned")
  child.stdin.write("one\n")
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringMatching(/gave up\r\n$/) })
})

it("ends a layer during a read, and gives the lines that follow to the next", async () => {
  const { child, waitFor, done } = onTerminal("layerEndsDuringRead")
  // Ctrl-D after some text hands that text over, and is no end of input.
  child.stdin.write(`one\ntw${CTRL_D}`)
  await waitFor(/between/)
  child.stdin.write("o\n")
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringMatching(/second two\r\n$/) })
})

it("keeps a line that is typed after Ctrl-D, while nobody reads, for the next layer", async () => {
  const { child, waitFor, done } = onTerminal("layerEndsAfterCtrlD")
  child.stdin.write(CTRL_D)
  await waitFor(/busy/)
  child.stdin.write("late\n")
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringMatching(/second late\r\n$/) })
})
