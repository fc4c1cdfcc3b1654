import { expect, it } from "vitest"
import { runProgram } from "../../../examples/test/support/example.js"
import { majors, programPath } from "./support/majors.js"

it.each(majors)("on Effect %i, a seed gives the same events in any process", async (_, flags) => {
  const run = (...seeds) => runProgram(process.execPath, [...flags, programPath("simulation"), ...seeds])
  const [alone, afterOthers] = await Promise.all([run("7"), run("1", "2", "3", "7")])
  expect(alone).toMatchObject({ code: 0, stderr: "" })
  expect(alone.stdout.split("\n").length).toBeGreaterThan(30)
  expect(afterOthers.stdout).toBe(alone.stdout)
})
