// kv-server against Redis's own clients.
import { expect, it } from "vitest"
import { pattern } from "../../test/support/network.js"
import { runProgram } from "./support/example.js"
import { startKvServer } from "./support/servers.js"

const run = async (program, { port }, args, input = undefined) => {
  const result = await runProgram(program, ["-h", "127.0.0.1", "-p", String(port), ...args], { input })
  expect(result.code, result.stderr).toBe(0)
  return result
}

it("answers redis-cli", async () => {
  const server = await startKvServer()
  const script = 'PING\nSET k "a b"\nGET k\nINCR k\nDEL k j\nGET k\nSET n 9007199254740992\nINCR n\n'
  expect((await run("redis-cli", server, ["--no-raw"], script)).stdout.split("\n")).toEqual([
    ...["PONG", "OK", '"a b"', "(error) ERR value is not an integer or out of range", "(integer) 1", "(nil)"],
    ...["OK", "(integer) 9007199254740993", ""],
  ])

  const value = pattern(5e6)
  await run("redis-cli", server, ["-x", "SET", "large"], value)
  const { bytes } = await run("redis-cli", server, ["--raw", "GET", "large"])
  expect(bytes.subarray(0, -1).equals(value)).toBe(true)
})

it.each([1, 16])("serves 50 clients of redis-benchmark, with %i requests to a batch", async (batch) => {
  const server = await startKvServer()
  const args = ["-c", "50", "-n", "4000", "-P", String(batch), "-t", "ping,set,get,incr", "--csv"]
  const { stdout } = await run("redis-benchmark", server, args)
  expect(stdout.match(/^"[A-Z_]+"/gm)).toEqual(['"PING_INLINE"', '"PING_MBULK"', '"SET"', '"GET"', '"INCR"'])
  expect((await run("redis-cli", server, ["GET", "counter:__rand_int__"])).stdout).toBe("4000\n")
})

it("takes a mass insert from redis-cli --pipe", async () => {
  const server = await startKvServer()
  expect((await run("redis-cli", server, ["--pipe"], "INCR n\r\n".repeat(5000))).stdout).toContain(
    "errors: 0, replies: 5000",
  )
})
