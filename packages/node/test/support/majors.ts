import { join } from "node:path"

/** Each major of Effect, with the flags that make Node run a built program on it. */
export const majors = [
  [3, []],
  [4, ["--import", new URL("../programs/effect4.js", import.meta.url).href]],
]

/** The path of a program in `programs/`. */
export const programPath = (name) => join(import.meta.dirname, "../programs", `${name}.js`)
