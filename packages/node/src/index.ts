export * as Compression from "./Compression.js"
export * as Digest from "./Digest.js"
