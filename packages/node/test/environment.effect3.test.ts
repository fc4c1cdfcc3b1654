// The environment that a child inherits. Each case needs a process of its own, which runs the built packages.
import { expect, it } from "vitest"
import { runProgram } from "../../../examples/test/support/example.js"
import { onLinux } from "../../../test/support/systems.js"
import { programPath } from "./support/majors.js"

const reportOf = async (name, ...flags) => {
  const env = { ...process.env, X: "inherited" }
  const { code, stdout, stderr } = await runProgram(process.execPath, [...flags, programPath("environment"), name], {
    env,
  })
  expect([code, stderr]).toEqual([0, ""])
  return JSON.parse(stdout)
}

it("a child sees each change to process.env", async () => {
  expect(await reportOf("changed")).toEqual(["inherited", "é set", "undefined"])
})

it("a child sees an object that has replaced process.env", async () => {
  expect(await reportOf("replaced")).toEqual(["inherited", "copy", "proxy"])
})

it("a Worker's child sees the Worker's variables", async () => {
  expect(await reportOf("worker")).toBe("worker")
})

it.runIf(process.allowedNodeEnvironmentFlags.has("--permission"))(
  "under --permission, a child is confined as Node's own would be",
  async () => {
    const flags = ["--no-warnings", "--permission", "--allow-fs-read=*", "--allow-child-process"]
    const { ours, nodes } = await reportOf("confined", ...flags)
    expect(ours).toBe(nodes)
  },
)

it.runIf(onLinux)("an environment that is left alone is not copied", async () => {
  expect(await reportOf("copied")).toEqual(["inherited", false])
})
