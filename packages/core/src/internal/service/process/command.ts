// What the system could not pass to a child as it was given. A message never repeats a value: it may be a secret.
import { InvalidInput } from "../../../IoError.js"
import { isReader } from "../../driver/interfaces.js"

interface Options {
  readonly cwd?: string | URL | undefined
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  readonly stdin?: string | undefined
  readonly stdout?: string | undefined
  readonly stderr?: string | undefined
  readonly stdinFrom?: unknown
  readonly stdoutTo?: unknown
  readonly stderrTo?: unknown
  readonly mergeStderr?: boolean | undefined
}

const REDIRECTS: ReadonlyArray<unknown> = [undefined, "pipe", "inherit", "ignore"]

const checkText = (what: string, text: unknown): string | undefined => {
  if (typeof text !== "string") return `${what} must be a string`
  if (text.includes("\0")) return `${what} contains a NUL`
  if (!/\p{Surrogate}/u.test(text)) return undefined
  return `${what} has a lone surrogate, as a file name that is not UTF-8 has, and a child can be given only UTF-8`
}

function* problems(command: string, args: ReadonlyArray<string>, options: Options): Iterable<string | undefined> {
  yield checkText("the command", command)
  if (!Array.isArray(args)) return yield "the arguments must be an array"
  for (const [index, arg] of args.entries()) yield checkText(`argument ${index + 1}`, arg)
  if (typeof options.cwd === "string") yield checkText("cwd", options.cwd)
  for (const [name, value] of Object.entries(options.env ?? {})) {
    if (!/^[^=\0]+$/.test(name)) yield `the name of a variable must not be empty, or contain "=" or a NUL`
    yield checkText("the name of a variable", name)
    if (value !== undefined) yield checkText(`the variable ${JSON.stringify(name)}`, value)
  }
  for (const [name, fileName] of [
    ["stdin", "stdinFrom"],
    ["stdout", "stdoutTo"],
    ["stderr", "stderrTo"],
  ] as const) {
    if (!REDIRECTS.includes(options[name])) yield `${name} must be "pipe", "inherit" or "ignore"`
    if (options[fileName] === undefined) continue
    if (!isReader(options[fileName])) yield `${fileName} must be an open File`
    if (options[name] !== undefined) yield `${name} and ${fileName} do not go together`
  }
  if (options.mergeStderr && (options.stderr ?? options.stderrTo) !== undefined) {
    yield "mergeStderr does not go with stderr or stderrTo"
  }
}

export const checkCommand = (
  command: string,
  args: ReadonlyArray<string>,
  options: Options,
): InvalidInput | undefined => {
  for (const reason of problems(command, args, options)) {
    if (reason !== undefined) return new InvalidInput({ operation: "spawn", path: String(command), reason })
  }
  return undefined
}
