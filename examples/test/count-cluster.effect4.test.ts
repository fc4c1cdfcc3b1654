// `count --cluster` with Effect's real cluster: three processes, SQLite and loopback sockets.
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { onPosix } from "../../test/support/systems.js"
import { events } from "./support/events.js"
import { runExample, tempFolder } from "./support/example.js"

const { content, counts } = events(20_000)

const probe = new URL("./support/runnerProbe.js", import.meta.url).href

/** The runners share the client's stderr, so this ends only once they have, too. */
const count = async (content, action?) => {
  const folder = tempFolder({ in: content, log: "" })
  const temporary = tempFolder()
  const env = {
    ...process.env,
    TMPDIR: temporary,
    NODE_OPTIONS: `--disable-warning=ExperimentalWarning --import=${probe}`,
    RUNNER_PROBE: JSON.stringify({ folder, middle: Buffer.byteLength(content) / 2, action }),
  }
  const result = await runExample("count", ["--cluster", "kind", "in"], { cwd: folder, env })
  expect(readdirSync(temporary)).toEqual([])
  const lines = readFileSync(join(folder, "log"), "utf8").split("\n").slice(0, -1)
  return { ...result, log: lines.map((line) => JSON.parse(line)) }
}

describe.runIf(onPosix)("count --cluster", { timeout: 90_000 }, () => {
  it("counts with two runners, which listen on loopback only", async () => {
    const { log, ...result } = await count(content)
    expect(result).toMatchObject({ code: 0, stdout: counts, stderr: "" })
    expect(log.flatMap(({ address }) => address ?? [])).toEqual(["127.0.0.1", "127.0.0.1"])
  })

  it("gets the right counts when one of the two runners is killed half-way", async () => {
    const { log, ...result } = await count(content, "killOne")
    expect(result).toMatchObject({ code: 0, stdout: counts })
    expect(result.stderr).toMatch(/^count: runner \d+ ended with SIGKILL\n$/)

    // The survivor made the very read that the other died in.
    const killed = Number(/\d+/.exec(result.stderr)[0])
    const last = log.findLastIndex(({ pid }) => pid === killed)
    expect(log[last].position).toBeGreaterThan(0)
    expect(log.slice(last + 1).map(({ position }) => position)).toContain(log[last].position)
  })

  it("fails, and does not wait, when no runner is left", async () => {
    const stderr = expect.stringContaining("count: in: no runner is left\n")
    expect(await count(content, "killBoth")).toMatchObject({ code: 1, stdout: "", stderr })
  })

  it("gives the file offset of the first bad line", async () => {
    const stderr = expect.stringContaining(`count: in: byte offset ${Buffer.byteLength(content)}: the line is not JSON`)
    expect(await count(`${content}{\n${content}}\n`)).toMatchObject({ code: 1, stdout: "", stderr })
  })

  it("prints nothing for an empty file", async () => {
    expect(await count("")).toMatchObject({ code: 0, stdout: "", stderr: "" })
  })

  it("leaves no runner and no file after SIGINT", async () => {
    expect(await count(content, "interruptClient")).toMatchObject({ code: 130, stdout: "" })
  })

  it("leaves no runner and no file after SIGKILL", async () => {
    expect(await count(content, "killClient")).toMatchObject({ signal: "SIGKILL", stdout: "" })
  })
})
