/**
 * The `FileSystem` service on the files of this machine.
 *
 * @module
 */
import { FileSystem } from "@effect-io/core/FileSystem"
import * as Layer from "effect/Layer"
import { blocking, pooled } from "./internal/fs/calls.js"
import { makeFileSystem } from "./internal/fs/service.js"

/** Makes its system calls in Node's thread pool, so other fibers run while one waits for the disk. */
export const layer: Layer.Layer<FileSystem> = Layer.sync(FileSystem, () => makeFileSystem(pooled))

/**
 * Makes its system calls on this thread, which is faster for a tool that does one thing at a time. Timers and signals
 * are still handled between calls. Syncs still use the thread pool, and FIFOs and devices never block.
 */
export const layerBlocking: Layer.Layer<FileSystem> = Layer.sync(FileSystem, () => makeFileSystem(blocking))
