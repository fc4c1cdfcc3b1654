import { Process, Stdio } from "@effect-io/core"
import { Stream } from "effect"

export const reloadOnHangUp = Stream.runForEach(Process.signals("SIGHUP"), () => Stdio.printLine("Reloading"))
