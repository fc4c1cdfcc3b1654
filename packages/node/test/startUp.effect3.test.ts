// What depends on how the process was started: its flags and its environment.
import { join } from "node:path"
import { expect, it } from "vitest"
import { runProgram, tempFolder } from "../../../examples/test/support/example.js"
import { onLinux } from "../../../test/support/systems.js"
import { programPath } from "./support/majors.js"

const outcomesOf = async ([command, ...args], folder, ...jobs) => {
  const { code, stdout, stderr } = await runProgram(command, [...args, programPath("attempts"), folder, ...jobs])
  expect([code, stderr]).toEqual([0, ""])
  return JSON.parse(stdout)
}

const hasFlag = (flag) => process.allowedNodeEnvironmentFlags.has(flag)

it.runIf(hasFlag("--permission"))(
  "what --permission forbids is PermissionDenied, and never uncaught (H4)",
  async () => {
    const folder = tempFolder()
    const readable = [join(import.meta.dirname, "../../.."), folder].map((path) => `--allow-fs-read=${path}`)
    const node = [process.execPath, "--no-warnings", "--permission", ...readable, `--allow-fs-write=${folder}`]
    const DENIED = "PermissionDenied"
    const network = hasFlag("--allow-net") ? DENIED : "done"
    expect(await outcomesOf(node, folder, "write", "spawn", "listen", "bindUdp")).toEqual([
      "done",
      DENIED,
      network,
      network,
    ])
    if (!hasFlag("--allow-net")) return
    expect(await outcomesOf([...node, "--allow-net"], folder, "listen", "sync")).toEqual(["done", DENIED])
  },
)

it.runIf(onLinux)(
  "an inherited variable that is not UTF-8 is refused until it is removed, and U+FFFD is not",
  async () => {
    const withX = (octal) => ["sh", "-c", `X=$(printf '${octal}') exec "$0" "$@"`, process.execPath]
    expect(await outcomesOf(withX("\\351"), ".", "spawn", "spawnWithoutX")).toEqual(["InvalidInput", "done"])
    expect(await outcomesOf(withX("\\357\\277\\275"), ".", "spawn")).toEqual(["done"])
  },
)
