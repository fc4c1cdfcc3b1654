/**
 * The `Process` service on this machine. `node:child_process` is loaded at the first spawn.
 *
 * @module
 */
import { Process } from "@effect-io/core/Process"
import * as Layer from "effect/Layer"
import { processService } from "./internal/process/service.js"

/** Provides `Process`. The errors of a child and of its pipes have its command as their `path`. */
export const layer: Layer.Layer<Process> = Layer.succeed(Process, processService)
