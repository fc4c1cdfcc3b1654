// What a program gets when it imports the built packages.
import { execFileSync } from "node:child_process"
import { expect, it } from "vitest"

const resultOf = (body, ...flags) =>
  JSON.parse(
    execFileSync(process.execPath, [...flags, "--input-type=module"], {
      cwd: import.meta.dirname,
      input: body,
      encoding: "utf8",
    }),
  )

it("tls, zlib, dgram, child_process and crypto are loaded only when they are needed", () => {
  const [atStart, afterUse] = resultOf(`
    import "@effect-io/core"
    import { Digest, NodeIo } from "@effect-io/node"
    import * as Reader from "@effect-io/core/Reader"
    import * as Effect from "effect/Effect"
    const loaded = () => process.moduleLoadList.filter((name) => /^NativeModule (tls|zlib|dgram|child_process|crypto)$/.test(name))
    await Effect.runPromise(Effect.provide(Effect.void, NodeIo.layer))
    await Effect.runPromise(Effect.provide(Effect.void, NodeIo.layerBlocking))
    const atStart = loaded()
    await Effect.runPromise(Digest.reader(Reader.repeat(0), "sha256"))
    console.log(JSON.stringify([atStart, loaded()]))`)
  expect(atStart).toEqual([])
  expect(afterUse).toEqual(["NativeModule crypto"])
})

it.each(["core", "node"])("the joined modules of %s export just what the separate ones do", (name) => {
  const [joined, separate] = resultOf(`
    import { readdirSync } from "node:fs"
    const folder = new URL("../../${name}/", ${JSON.stringify(import.meta.url)})
    const modules = readdirSync(new URL("src", folder)).filter((file) => file.endsWith(".ts")).map((file) => file.slice(0, -3))
    const shapeOf = (value) =>
      value?.[Symbol.toStringTag] === "Module" ? Object.entries(value).map(([key, one]) => [key, shapeOf(one)]) : typeof value
    const shapes = (dist) =>
      Promise.all(modules.map(async (module) => [module, shapeOf(await import(new URL(dist + module + ".js", folder)))]))
    console.log(JSON.stringify([await shapes("dist/joined/"), await shapes("dist/")]))`)
  expect(Object.fromEntries(separate).index.length).toBeGreaterThan(0)
  expect(joined).toEqual(separate)
})

it("Effect's Schema is not loaded for a program that has none, and is the program's own where it has one", () => {
  const [wasLoaded, message] = resultOf(`
    import { Session } from "node:inspector"
    const { Codec } = await import("@effect-io/core")
    const Effect = await import("effect/Effect")
    const [session, scripts] = [new Session(), []]
    session.connect()
    session.on("Debugger.scriptParsed", ({ params }) => scripts.push(params.url)).post("Debugger.enable")
    const copies = () => scripts.filter((url) => url.endsWith("/Schema.js")).length
    const before = copies()
    const Schema = await import("effect/Schema")
    const error = Effect.runSync(Effect.flip(Codec.decode(Codec.schema(Codec.u8, Schema.String), Uint8Array.of(1))))
    console.log(JSON.stringify([[before, copies()], error.message]))`)
  expect(wasLoaded).toEqual([0, 1])
  expect(message).toContain("Expected string")
})

it("a record that is used often works where code generation is forbidden", () => {
  const job = `
    import { Codec } from "@effect-io/core"
    import * as Effect from "effect/Effect"
    const codec = Codec.array(Codec.struct({ id: Codec.u16be }), Codec.u16be)
    const values = Array.from({ length: 500 }, (_, id) => ({ id }))
    console.log(JSON.stringify(Effect.runSync(Codec.decode(codec, Effect.runSync(Codec.encode(codec, values))))))`
  expect(resultOf(job, "--disallow-code-generation-from-strings")).toEqual(
    Array.from({ length: 500 }, (_, id) => ({ id })),
  )
})
