// `#test/platform` on Effect 4: the bridge, and what it bridges to. It has the same names as platform3.ts.
import * as PlatformError from "effect4/PlatformError"

export { FromPlatform, ToPlatform } from "@effect-io/platform/v4"
export * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
export * as FileSystem from "effect4/FileSystem"
export { isFile } from "effect4/FileSystem"
export * as Path from "effect4/Path"
export * as KeyValueStore from "effect4/persistence/KeyValueStore"
export * as Socket from "effect4/socket/Socket"

export const reasonOf = (error) => error.reason._tag
export const systemError = (_tag, fields) => PlatformError.systemError({ _tag, ...fields })
