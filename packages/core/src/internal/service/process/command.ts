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

const textFault = (text: unknown): string | undefined => {
  if (typeof text !== "string") return "must be a string"
  if (text.includes("\0")) return "contains a NUL"
  if (!/\p{Surrogate}/u.test(text)) return undefined
  return "has a lone surrogate, as a file name that is not UTF-8 has, and a child can be given only UTF-8"
}

const checkText = (what: string, text: unknown): string | undefined => {
  const fault = textFault(text)
  return fault && `${what} ${fault}`
}

const checkArguments = (args: ReadonlyArray<string>): string | undefined => {
  if (!Array.isArray(args)) return "the arguments must be an array"
  const index = args.findIndex(textFault)
  return index < 0 ? undefined : checkText(`argument ${index + 1}`, args[index])
}

const checkVariables = (env: NonNullable<Options["env"]>): string | undefined => {
  for (const [name, value] of Object.entries(env)) {
    if (!/^[^=\0]+$/.test(name)) return `the name of a variable must not be empty, or contain "=" or a NUL`
    const reason =
      checkText("the name of a variable", name) ??
      (value === undefined ? undefined : checkText(`the variable ${JSON.stringify(name)}`, value))
    if (reason !== undefined) return reason
  }
  return undefined
}

const checkStream = (name: string, redirect: unknown, fileName: string, file: unknown): string | undefined => {
  if (!REDIRECTS.includes(redirect)) return `${name} must be "pipe", "inherit" or "ignore"`
  if (file === undefined) return undefined
  if (!isReader(file)) return `${fileName} must be an open File`
  return redirect === undefined ? undefined : `${name} and ${fileName} do not go together`
}

export const checkCommand = (
  command: string,
  args: ReadonlyArray<string>,
  { cwd, env, stdin, stdinFrom, stdout, stdoutTo, stderr, stderrTo, mergeStderr }: Options,
): InvalidInput | undefined => {
  const reason =
    checkText("the command", command) ??
    checkArguments(args) ??
    (typeof cwd === "string" ? checkText("cwd", cwd) : undefined) ??
    (env ? checkVariables(env) : undefined) ??
    checkStream("stdin", stdin, "stdinFrom", stdinFrom) ??
    checkStream("stdout", stdout, "stdoutTo", stdoutTo) ??
    checkStream("stderr", stderr, "stderrTo", stderrTo) ??
    (mergeStderr && (stderr ?? stderrTo) !== undefined ? "mergeStderr does not go with stderr or stderrTo" : undefined)
  return reason === undefined ? undefined : new InvalidInput({ operation: "spawn", path: String(command), reason })
}
