// A teardown inside one of OpenSSL's callbacks is a segmentation fault, so each test has a process of its own.
import { describe, expect, it } from "vitest"
import { runProgram } from "../../../examples/test/support/example.js"
import { makeAuthority } from "../../../test/support/certificates.js"
import { majors, programPath } from "./support/majors.js"

const { ca, issue } = makeAuthority()
// With the second variable, glibc overwrites memory that is freed, so that a later use of it does not go unnoticed.
const env = { ...process.env, TLS: JSON.stringify({ ca, ...issue() }), MALLOC_PERTURB_: "165" }

describe.each(majors)("on Effect %i, a process outlives the end of its TLS connections", (_, flags) => {
  it.each([
    ["during the handshake", "duringHandshake"],
    ["as the handshake ends", "handshake"],
    ["as data comes, and the peer sees each abort as a reset", "data"],
    ["as a flush ends", "flush"],
    ["as the input ends", "end"],
    ["as a reset comes", "error"],
    ["when the backlog is full", "fullBacklog"],
    ["when a certificate is refused", "refused"],
  ])("%s", async (_, stage) => {
    const result = await runProgram(process.execPath, [...flags, programPath("tlsTeardown"), stage], { env })
    expect(result).toMatchObject({ signal: null, code: 0, stderr: "", stdout: "[]\n" })
  })
})
