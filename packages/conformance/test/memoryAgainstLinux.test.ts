// Seeded random calls, most of them wrong in some way, on the real file system and on the one in memory.
// `CASES=5000` runs more of them.
import { FileSystem } from "@effect-io/core"
import { NodeFileSystem } from "@effect-io/node"
import { MemoryFileSystem } from "@effect-io/testing"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import fc from "fast-check"
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { onLinux } from "../../../test/support/systems.js"

const CASES = Number(process.env.CASES ?? 40)

// A path has at most 3 "..", and leads through at most 40 links with one each, so none gets out from this deep.
const DEPTH = 48

const often = (weight, arbitrary) => ({ weight, arbitrary })
const name = fc.constantFrom("a", "b", "c")
const oddName = fc.constantFrom(".", "..", "", "é".repeat(128), "n".repeat(255))
const part = fc.oneof(often(12, name), often(1, oddName))
const parts = fc.oneof(often(5, fc.tuple(part)), often(3, fc.tuple(part, part)), often(1, fc.tuple(part, part, part)))
const slash = fc.oneof(often(9, fc.constant("")), often(1, fc.constant("/")))
const path = fc.tuple(parts, slash).map(([names, end]) => `$/${names.join("/")}${end}`)
const target = fc.oneof(
  often(3, name),
  often(2, fc.constantFrom(".", "..", "../a", "../b", "a/..", "a/b", "b/", "c/.", "$/a", "$/b/c")),
)
const mode = fc.oneof(often(8, fc.constant(0o777)), often(2, fc.constantFrom(0o644, 0o555, 0o444, 0o333, 0o200, 0)))
const size = fc.oneof(fc.nat(20), fc.integer({ min: 4090, max: 4100 }), fc.nat(20_000))
const slot = fc.nat(1)
const flags = fc.constantFrom(
  { read: true },
  { read: true, write: true },
  { read: true, write: true, create: true },
  { read: true, write: true, create: true },
  { read: true, append: true, create: true },
  { write: true, truncate: true, create: true },
  { write: true, truncate: true },
  { read: true, write: true, createNew: true },
)

const describeStat = ({ type, size, permissions, links }) =>
  // What a directory reports for these two depends on the kind of file system.
  type === "Directory" ? { type, permissions } : { type, permissions, size, links }
const pattern = (length) => new Uint8Array(length).map((_, index) => 1 + ((index + length) % 251))
const reading = (length, read) => {
  const into = Buffer.alloc(length, 0xee)
  return Effect.map(read(into), (count) => [count, into.toString("base64")])
}
const onFile =
  (use) =>
  ({ files }, slot, ...rest) =>
    files[slot] ? use(files[slot], ...rest) : Effect.void

// The weight, the arguments, and the call.
const CALLS = {
  open: [
    8,
    [slot, path, flags, mode],
    ({ files }, slot, path, flags, mode) =>
      Effect.map(FileSystem.open(path, { ...flags, mode }), (file) => void (files[slot] = file)),
  ],
  createDir: [6, [path, mode], ({ fs }, path, mode) => fs.createDir(path, mode)],
  symlink: [3, [target, path], ({ fs }, target, path) => fs.symlink(target, path)],
  hardLink: [2, [path, path], ({ fs }, from, to) => fs.hardLink(from, to)],
  rename: [8, [path, path], ({ fs }, from, to) => fs.rename(from, to)],
  removeFile: [3, [path], ({ fs }, path) => fs.removeFile(path)],
  removeDir: [2, [path], ({ fs }, path) => fs.removeDir(path)],
  setPermissions: [2, [path, mode], ({ fs }, path, mode) => fs.setPermissions(path, mode)],
  stat: [2, [path], ({ fs }, path) => Effect.map(fs.stat(path), describeStat)],
  lstat: [2, [path], ({ fs }, path) => Effect.map(fs.lstat(path), describeStat)],
  readLink: [1, [path], ({ fs }, path) => fs.readLink(path)],
  canonicalize: [2, [path], ({ fs }, path) => fs.canonicalize(path)],
  syncDir: [0.25, [path], ({ fs }, path) => fs.syncDir(path)],
  readDir: [
    2,
    [path],
    ({ fs }, path) => Effect.map(fs.readDir(path), (all) => all.map(({ name, type }) => `${name} ${type}`).sort()),
  ],
  write: [3, [slot, size], onFile((file, length) => file.write(pattern(length)))],
  writeAt: [2, [slot, size, size], onFile((file, length, offset) => file.writeAt(pattern(length), offset))],
  read: [2, [slot, size], onFile((file, length) => reading(length, (into) => file.read(into)))],
  readAt: [3, [slot, size, size], onFile((file, length, at) => reading(length, (into) => file.readAt(into, at)))],
  seek: [1, [slot, size, fc.constantFrom("start", "current", "end")], onFile((file, by, from) => file.seek(by, from))],
  setLength: [2, [slot, size], onFile((file, length) => file.setLength(length))],
  statFile: [1, [slot], onFile((file) => Effect.map(file.stat, describeStat))],
}

const step = fc.oneof(
  ...Object.entries(CALLS).map(([call, [weight, args]]) => often(weight * 4, fc.tuple(fc.constant(call), ...args))),
)

const play = (steps, root) =>
  Effect.gen(function* () {
    const state = { fs: yield* FileSystem.FileSystem, files: [] }
    const outcomes = []
    for (const [call, ...args] of steps) {
      const placed = args.map((arg) => (typeof arg === "string" ? arg.replace("$", root) : arg))
      const outcome = yield* Effect.match(CALLS[call][2](state, ...placed), {
        onFailure: (error) => ({ failed: error._tag, code: error.code }),
        onSuccess: (value) => ({ value }),
      })
      outcomes.push({ call, args: JSON.stringify(args), ...outcome })
    }
    return outcomes
  }).pipe(Effect.scoped)

const unlock = (directory) => {
  chmodSync(directory, 0o700)
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    if (entry.isDirectory()) unlock(`${directory}/${entry.name}`)
  }
}

/** Of a file with a slash after it, renamed onto its own ancestor, kernels differ in which fault they see first. */
const inOlderOrder = (real, simulated) =>
  real.call === "rename" && real.code === "ENOTEMPTY" && real.args.includes('/"') && simulated.code === "ENOTDIR"
    ? { ...real, failed: "NotADirectory", code: "ENOTDIR" }
    : real

const compare = async (steps, superuser) => {
  const top = realpathSync(mkdtempSync(`${tmpdir()}/effect-io-`))
  try {
    const root = top + "/0".repeat(DEPTH)
    mkdirSync(root, { recursive: true })
    const memory = MemoryFileSystem.layerWith({ workingDirectory: root, superuser })
    const real = await Effect.runPromise(Effect.provide(play(steps, root), NodeFileSystem.layer))
    const simulated = await Effect.runPromise(Effect.provide(play(steps, root), memory))
    real.forEach((outcome, index) =>
      expect(simulated[index], `step ${index}`).toEqual(inOlderOrder(outcome, simulated[index])),
    )
    return real
  } finally {
    unlock(top)
    rmSync(top, { recursive: true })
  }
}

const NOBODY = 65534
const isRoot = process.geteuid?.() === 0

it.runIf(onLinux).each(isRoot ? ["an ordinary user", "the superuser"] : ["an ordinary user"])(
  "gives %s the results and the errnos of Linux",
  async (user) => {
    const superuser = user === "the superuser"
    const umask = process.umask(0o022)
    const seen = new Set()
    if (isRoot && !superuser) process.seteuid(NOBODY)
    try {
      for (const steps of fc.sample(fc.array(step, { minLength: 150, maxLength: 150 }), {
        seed: 1,
        numRuns: CASES,
        unbiased: true,
      })) {
        for (const { call, code } of await compare(steps, superuser)) seen.add(code ?? call)
      }
    } finally {
      if (isRoot) process.seteuid(0)
      process.umask(umask)
    }
    const errnos = ["ENOENT", "EEXIST", "ENOTDIR", "EISDIR", "ENOTEMPTY", "ELOOP", "ENAMETOOLONG", "EBUSY", "EPERM"]
    expect([...seen]).toEqual(expect.arrayContaining([...Object.keys(CALLS), ...errnos]))
    expect(seen.has("EACCES")).toBe(!superuser)
  },
  30_000 + CASES * 500,
)
