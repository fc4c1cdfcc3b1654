// Runs the built examples as real processes. They need `npm run build` first, which `npm test` does.
import { spawn } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { onTestFinished } from "vitest"

/** The path of a built example. */
export const examplePath = (name) => join(import.meta.dirname, "../../dist", `${name}.js`)

/** A folder that holds `files`, an object of names and contents, until the test ends. */
export const tempFolder = (files = {}) => {
  const folder = mkdtempSync(join(tmpdir(), "effect-io-"))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

/**
 * Starts a program, which is killed if it outlives the test. `options` are those of Node's `spawn`.
 *
 * - `child` is the process.
 * - `waitFor(pattern)` gives the first match of a RegExp in its stdout or its stderr.
 * - `done` gives `{ code, signal, stdout, stderr, bytes }`, where `bytes` is stdout undecoded.
 */
export const startProgram = (command, args = [], options = {}) => {
  const child = spawn(command, args, options)
  onTestFinished(() => void child.kill("SIGKILL"))
  const chunks = { stdout: [], stderr: [] }
  const text = (name) => Buffer.concat(chunks[name]).toString()
  child.stdin?.on("error", () => {})
  for (const name of ["stdout", "stderr"]) child[name]?.on("data", (chunk) => chunks[name].push(chunk))

  const done = new Promise((resolve, reject) => {
    child.on("error", reject)
    child.on("close", (code, signal) =>
      resolve({ code, signal, stdout: text("stdout"), stderr: text("stderr"), bytes: Buffer.concat(chunks.stdout) }),
    )
  })
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(text("stdout")) ?? pattern.exec(text("stderr"))
        if (match !== null) resolve(match)
      }
      for (const name of ["stdout", "stderr"]) child[name]?.on("data", look)
      look()
      done.then(({ stderr }) => reject(new Error(`It ended before it printed ${pattern}:\n${stderr}`)), reject)
    })
  return { child, waitFor, done }
}

/** Runs a program to its end, with `input` on its stdin, and gives what `done` does. */
export const runProgram = (command, args = [], { input, ...options } = {}) => {
  const { child, done } = startProgram(command, args, options)
  child.stdin?.end(input)
  return done
}

/** As `startProgram`, for an example. */
export const startExample = (name, args = [], options = {}) =>
  startProgram(process.execPath, [examplePath(name), ...args], options)

/** As `runProgram`, for an example. */
export const runExample = (name, args = [], options = {}) =>
  runProgram(process.execPath, [examplePath(name), ...args], options)
