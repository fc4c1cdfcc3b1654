// What importing core and node adds to importing the Effect modules that they use.
import { execFileSync } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { median } from "./measure.js"
import type { Installation } from "./settings.js"

const packages = join(import.meta.dirname, "../../..")

const effectModules = (): Array<string> => {
  const code = ["core", "node"].flatMap((name) =>
    readdirSync(join(packages, name, "dist"), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".js"))
      .map((file) => readFileSync(join(packages, name, "dist", file), "utf8")),
  )
  return [...new Set(code.flatMap((text) => text.match(/(?<=from ")effect\/\w+/g) ?? []))]
}

export const importCost = ({ node, folder }: Installation, runs: number): string => {
  const program = `
    const time = async (names) => {
      const start = performance.now()
      await Promise.all(names.map((name) => import(name)))
      return performance.now() - start
    }
    console.log(await time(${JSON.stringify(effectModules())}), await time(["@effect-io/core", "@effect-io/node"]))`
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, FORCE_COLOR: "0" } } as const
  const samples = Array.from({ length: runs }, () =>
    execFileSync(node, ["--input-type=module", "--eval", program], options).split(" ").map(Number),
  )
  const [effect, ours] = [0, 1].map((column) => median(samples.map((sample) => sample[column]!)).toFixed(0))
  return `Importing core and node adds ${ours} ms to the ${effect} ms of the Effect modules that they use.`
}
