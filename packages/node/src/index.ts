export * as Compression from "./Compression.js"
export * as Digest from "./Digest.js"
export * as NodeFileSystem from "./NodeFileSystem.js"
export * as NodeIo from "./NodeIo.js"
