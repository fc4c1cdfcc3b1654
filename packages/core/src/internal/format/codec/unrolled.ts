// A loop over a record's parts calls many functions from one place, which V8 cannot inline. So a record that is used
// often gets that loop unrolled, as generated code. The source depends only on the number of parts: names and formats
// are arguments. Where code generation is forbidden, the loop stays.
import { MORE } from "../../buffer/item.js"
import type { Format } from "./format.js"
import type { Input } from "./input.js"
import { Refusal } from "./refusal.js"

export type Key = string | number
export type Part = Format<unknown> & { readonly isConstant?: true }

export interface Layout<A> {
  readonly parts: ReadonlyArray<Part>
  /** The member of the value that each part stands for: all names, or all indices. */
  readonly keys: ReadonlyArray<Key>
  /** Throws for a value that has no such members. */
  readonly check: (value: A) => void
}

type Routines<A> = Pick<Format<A>, "decode" | "encode">

/** Generating takes as long as some hundreds of uses save, and `dependent` may make a record for one use. */
export const USES_BEFORE_UNROLLING = 128
const MAX_PARTS = 256

let isForbidden = false
let generated = 0

const sourceOf = ({ parts, keys }: Pick<Layout<never>, "parts" | "keys">): string => {
  const each = (line: (index: number) => string, separator = "\n"): string =>
    keys.map((_, at) => line(at)).join(separator)
  const whole =
    typeof keys[0] === "number"
      ? `[${each((at) => `v${at}`, ", ")}]`
      : `{ ${each((at) => (parts[at]!.isConstant ? "" : `[k${at}]: v${at}, `), "")}}`
  // The number keeps V8 from sharing what it learns between records of the same length.
  return `"use strict" // ${generated++}
    ${each((at) => `const p${at} = parts[${at}], k${at} = keys[${at}]`)}
    return {
      decode(input) {
        if (input.isResuming) return resume(input)
        let index = 0, ${each((at) => `v${at}`, ", ")}
        cut: try {
          ${each((at) => `index = ${at}; if ((v${at} = p${at}.decode(input)) === MORE) break cut`)}
          return ${whole}
        } catch (thrown) {
          throw within(thrown, keys[index])
        }
        return input.suspend([${each((at) => `v${at}`, ", ")}].slice(0, index))
      },
      encode(value, output) {
        check(value)
        let index = 0
        try {
          ${each((at) => `index = ${at}; p${at}.encode(value[k${at}], output)`)}
        } catch (thrown) {
          throw within(thrown, keys[index])
        }
      },
    }`
}

/** @param resume The loop, which takes up a value from the array of its first parts. */
export const unrolled = <A>(layout: Layout<A>, resume: (input: Input) => A | typeof MORE): Routines<A> | undefined => {
  if (isForbidden || layout.parts.length === 0 || layout.parts.length > MAX_PARTS) return undefined
  const scope = { ...layout, resume, MORE, within: Refusal.within }
  try {
    return new Function(...Object.keys(scope), sourceOf(layout))(...Object.values(scope)) as Routines<A>
  } catch (thrown) {
    if (!(thrown instanceof EvalError)) throw thrown
    isForbidden = true
    return undefined
  }
}
