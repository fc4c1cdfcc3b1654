/**
 * All the services on Node, in one layer.
 *
 * @module
 */
import type { FileSystem } from "@effect-io/core/FileSystem"
import type { Process } from "@effect-io/core/Process"
import type { Socket } from "@effect-io/core/Socket"
import type { Stdio } from "@effect-io/core/Stdio"
import * as Layer from "effect/Layer"
import * as NodeFileSystem from "./NodeFileSystem.js"
import * as NodeProcess from "./NodeProcess.js"
import * as NodeSocket from "./NodeSocket.js"
import * as NodeStdio from "./NodeStdio.js"

/** The services that the layers here provide. */
export type Services = FileSystem | Socket | Stdio | Process

const withFiles = (files: Layer.Layer<FileSystem>, stdio: Layer.Layer<Stdio>): Layer.Layer<Services> =>
  Layer.mergeAll(files, stdio, NodeSocket.layer, NodeProcess.layer)

/** Provides every service. No file call blocks the event loop. */
export const layer: Layer.Layer<Services> = withFiles(NodeFileSystem.layer, NodeStdio.layer)

/** As `layer`, with blocking calls for regular files: see `NodeFileSystem.layerBlocking`. */
export const layerBlocking: Layer.Layer<Services> = withFiles(NodeFileSystem.layerBlocking, NodeStdio.layerBlocking)
