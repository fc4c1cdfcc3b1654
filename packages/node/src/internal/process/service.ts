import type { Process } from "@effect-io/core/Process"
import { listen } from "./signals.js"
import { spawn } from "./spawn.js"

export const processService: Process = { spawn, listen }
