/**
 * All the services on Node, in one layer.
 *
 * @module
 */
import { FileSystem } from "@effect-io/core/FileSystem"
import { Process } from "@effect-io/core/Process"
import { Socket } from "@effect-io/core/Socket"
import type { Stdio } from "@effect-io/core/Stdio"
import * as Context from "effect/Context"
import * as Layer from "effect/Layer"
import { blocking, type Call, pooled } from "./internal/fs/calls.js"
import { makeFileSystem } from "./internal/fs/service.js"
import { makeSocket } from "./internal/net/service.js"
import { processService } from "./internal/process/service.js"
import * as NodeStdio from "./NodeStdio.js"

/** The services that the layers here provide. */
export type Services = FileSystem | Socket | Stdio | Process

// Only `Stdio` has state, and so must be built as a layer, to be shared. Merging four would take a fiber for each.
const allServices = (stdio: Layer.Layer<Stdio>, call: Call): Layer.Layer<Services> =>
  Layer.flatMap(stdio, (context) =>
    Layer.succeedContext(
      context.pipe(
        Context.add(FileSystem, makeFileSystem(call)),
        Context.add(Socket, makeSocket(false)),
        Context.add(Process, processService),
      ),
    ),
  )

/**
 * Provides every service. No file call blocks the event loop.
 *
 * @example
 * ```ts
 * import { FileSystem, Stdio } from "@effect-io/core"
 * import { NodeIo } from "@effect-io/node"
 * import { Effect } from "effect"
 *
 * const program = Effect.gen(function* () {
 *   yield* FileSystem.writeFile("hello.txt", "hello")
 *   yield* Stdio.printLine(yield* FileSystem.readFileString("hello.txt")) // hello
 * })
 *
 * await Effect.runPromise(Effect.provide(program, NodeIo.layer))
 * ```
 */
export const layer: Layer.Layer<Services> = allServices(NodeStdio.layer, pooled)

/** As `layer`, with blocking calls for regular files: see `NodeFileSystem.layerBlocking`. */
export const layerBlocking: Layer.Layer<Services> = allServices(NodeStdio.layerBlocking, blocking)
