// `#test/platform` on Effect 3: the bridge, and what it bridges to. It has the same names as platform4.ts.
import { SystemError } from "@effect/platform/Error"
import { FileTypeId } from "@effect/platform/FileSystem"

export { FromPlatform, ToPlatform } from "@effect-io/platform"
export * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
export * as FileSystem from "@effect/platform/FileSystem"
export * as KeyValueStore from "@effect/platform/KeyValueStore"
export * as Path from "@effect/platform/Path"
export * as Socket from "@effect/platform/Socket"

export const isFile = (value) => value?.[FileTypeId] !== undefined
export const reasonOf = (error) => error.reason ?? error._tag
export const systemError = (reason, fields) => new SystemError({ reason, ...fields })
