/**
 * All the services on Node, in one layer.
 *
 * @module
 */
import type { FileSystem } from "@effect-io/core/FileSystem"
import * as Layer from "effect/Layer"
import * as NodeFileSystem from "./NodeFileSystem.js"

/** The services that the layers here provide. */
export type Services = FileSystem

const withFiles = (files: Layer.Layer<FileSystem>): Layer.Layer<Services> => Layer.mergeAll(files)

/** Provides every service. No file call blocks the event loop. */
export const layer: Layer.Layer<Services> = withFiles(NodeFileSystem.layer)

/** As `layer`, with blocking calls for regular files: see `NodeFileSystem.layerBlocking`. */
export const layerBlocking: Layer.Layer<Services> = withFiles(NodeFileSystem.layerBlocking)
